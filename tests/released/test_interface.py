from released.interface import present, released


def test_every_released_flag_value_json_key_and_python_name_is_still_there(tmp_path):
    promised = released()
    assert {"flag fit --model", "json fit .probabilities", "python engine.fit"} <= promised
    assert sorted(promised - present(tmp_path)) == []
