import copy

import pytest
import vpype


@pytest.fixture(autouse=True)
def in_scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture(autouse=True)
def with_a_config_of_its_own(monkeypatch):
    """Neither the user's machine nor another test's `-c` file may reach a test."""
    config = copy.deepcopy(vpype.config_manager.config)
    config.pop("plotart", None)
    monkeypatch.setattr(vpype.config_manager, "_config", config)
