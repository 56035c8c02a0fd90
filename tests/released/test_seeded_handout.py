import albpkit as ak


def test_a_seed_still_gives_its_line_and_only_the_key_has_answers(tmp_path):
    workbook, sheet, key = ak.course.write_handout(tmp_path, 1041)
    assert [workbook.name, sheet.name] == ["line-1041.xlsx", "sheet-1041.html"]
    line = ak.read_line(workbook)
    assert line == ak.generate_line(10, 3, seed=1041, sequence=0.4)
    answer = f"SI {ak.rules.ranked_positional_weight(line).plan.smoothness:.2f} s"
    assert answer in key.read_text("utf-8")
    assert answer not in sheet.read_text("utf-8")
