"""What a heading, a sheet's name or a unit says. It is evidence: the cells have the last word."""

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

# In each entry, "|" parts the surer names from the less sure.
_COLUMNS = {
    "task": """task id, task no, task number, task code, operation id, operation no, op no,
        operation number, element no, element id, element number, work element no, activity id,
        工序号, 工序编号, 工序代号, 作业编号 | task, tasks, work element, element, operation, op,
        activity, job, process, process step, step, 工序, 作业, 任务, 作业元素, 作业要素
        | id, no, nr, number, code, 编号, 序号""",
    "name": """name, task name, operation name, activity name, element name,
        名称, 工序名称, 作业名称
        | description, task description, operation description, element description,
        activity description, work description,
        工序内容, 作业内容, 描述""",
    "time": """time, 作业时间 | task time, duration, task duration, processing time, process time,
        operation time, element time, standard time, std time, performance time, work time,
        activity time, work element time, time required, assembly time, 工序时间, 时间, 工时,
        标准工时, 标准时间, 加工时间, 操作时间, 装配时间 | cycle time, ct, t, ti, smv, sam""",
    "predecessors": """predecessors, predecessor, immediate predecessors, immediate predecessor,
        direct predecessors, pred, preds, precedence, preceded by, preceding tasks, preceding task,
        predecessor tasks, predecessor task, predecessor ids, immediately preceding tasks,
        must follow, must be preceded by, tasks that must precede,
        task that must precede, predecessor no, immediate predecessor task,
        immediate predecessor tasks, preceding operation, preceding operations,
        depends on, dependencies,
        prerequisites, prerequisite, 紧前工序, 紧前作业, 紧前任务, 前置工序, 前置任务, 先行工序
        | after, follows, previous, previous task""",
    "successors": """successors, successor, immediate successors, immediate successor, followers,
        immediate followers, immediate follower, followed by, 紧后工序, 紧后作业""",
    "learning_time": """learning time, 学习时间 | training time, time to learn, learning, training,
        learn time, learning duration, 培训时间, 工序学习时间""",
    "worker": """worker, worker id, worker no, 工人, 工人编号 | workers, operator, operator id,
        employee, employee id, staff, person, assembler, 员工, 操作工, 人员
        | worker name, operator name, employee name, 姓名""",
    "skills": """skills, 已会工序 | skill, known tasks, tasks known, knows, can do, skill set,
        qualified tasks, qualifications, trained on, trained tasks, known operations, 技能,
        已掌握工序, 掌握工序""",
    "remark": "note, notes, comment, comments, remark, remarks, station, 备注, 工位",
}
# Parts of words, in any heading. They only break a tie between columns that hold the like.
_HINTS = {
    "learning_time": """learn train aprend apprent apprend lern schulung öğren eğitim
        обуч 学习 学習 習得 학습""",
    "predecessors": """preced predec anteri anteced vorgäng voorgang önc poprzed předch pendahulu
        предш предыд 紧前 先行 선행""",
    "successors": "succes suces sigui suivant follow nachfolg ardıl następ послед 紧后 後続 후행",
    "time": """time temp duraç durac durat durée zeit dauer süre czas tijd waktu thời врем длит
        时间 時間 工时 시간""",
    "worker": """worker operator operari operador opérateur trabaj trabalh ouvri arbeiter işçi
        pracown pekerja рабоч работник сотрудн 工人 员工 作業者 작업자""",
    "task": "code código kod ref task tarea tarefa tâche номер код 编号 番号 번호",
}
_SHEETS = {
    "tasks": "tasks, task, task list, task times, operations, 工序, 工序表, 作业时间",
    "precedence": """precedence, precedences, precedence relations, predecessors, pairs, arcs,
        edges, relations, dependencies, 优先关系""",
    "workers": """workers, worker, skills, skill matrix, skills matrix, operators, workforce, staff,
        team, training matrix, 工人, 人员, 员工, 技能, 技能矩阵, 已会工序""",
    "learning": "learning, learning time, learning times, training times, 学习时间",
    "line": "line, settings",
}
_UNITS = {
    "ms": "ms, 毫秒",
    "s": """s, mm:ss, m:ss, min:sec, hh:mm:ss, h:mm:ss, sec, secs, second, seconds, sek, seg, sn,
        secondes, secondi, segundos, sekunden, saniye, detik, giây, с, сек, 秒, 초""",
    "min": """min, mins, minute, minutes, m, minuten, minuti, minutos, dk, dakika, menit, phút, мин,
        分, 分钟, 분""",
    "h": "h, h:mm, hh:mm, hr, hrs, hour, hours, heures, horas, stunden, ч, 小时, 时",
}
_TOTAL = re.compile(
    r"(grand|sub)?(totals?|sum|summe|gesamt|σ)(of)?(task|work|line)?(times?|content|duration|s)?"
    r"|totale|totaal|totalt|suma|somme|toplam|jumlah|razem|celkem|tổng(cộng)?|итого|всего"
    r"|soma|insgesamt|gesamtzeit|łącznie|ogółem|сумма|разом|총계"
    r"|[合总總小共][计計]|总和|总时间|总工时|합계"
)
_WITH_TOTAL = re.compile(r"(?i)^(total|sum)\b|\btotals?\W*$|work content|合计|总计")
LONGEST_HEADING = 100
NAMED = -1  # the doubt of a column that the user has named
VAGUE = 2  # that of "id" or "t", which may head other things too


class Heading(NamedTuple):
    kind: str = ""  # if the whole heading is a known one
    doubt: int = 0
    unit: str = ""
    hint: str = ""  # the kind that a part of it suggests

    def suggests(self, kind: str) -> bool:
        return kind in (self.kind, self.hint)


def key(text: str) -> str:
    """Letters and digits only, in lower case."""
    return re.sub(r"[\W_]+", "", unicodedata.normalize("NFKC", text).casefold())


def _without_accents(text: str) -> str:
    return key(re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)))


def _index(table: dict[str, str]) -> dict[str, Heading]:
    return {
        key(name): Heading(kind, doubt)
        for kind, tiers in table.items()
        for doubt, names in enumerate(tiers.split("|"))
        for name in names.split(",")
    }


_COLUMN = _index(_COLUMNS)
_SHEET = _index(_SHEETS)
_UNIT = _index(_UNITS)
_STEMS = [(_without_accents(stem), kind) for kind in _HINTS for stem in _HINTS[kind].split()]


def unit_named(text: str) -> str:
    return _UNIT.get(key(text), Heading()).kind


def sheet_role(name: str) -> str:
    return _SHEET.get(key(name), Heading()).kind


def split_unit(text: str) -> tuple[str, str]:
    """The heading and its unit, from forms such as "Time (s)", "time_min" and "作业时间/s"."""
    text = unicodedata.normalize("NFKC", text[:LONGEST_HEADING]).strip().rstrip("*:")
    if found := re.fullmatch(r"(.+?)[(\[](?:in |单位:?)?([^()\[\]]*)[)\]]", text, re.DOTALL):
        unit = found[2].strip()
        per_piece = re.sub(r"/\D+$", "", unit)
        return found[1], unit_named(unit) or unit_named(per_piece) or unit
    found = re.fullmatch(r"(.+?)[\s_/,-]+(?:in[ _])?([^\W\d_]+)\.?", text, re.DOTALL)
    if found and unit_named(found[2]):
        return found[1], unit_named(found[2])
    return text, ""


@lru_cache(4096)
def heading(cell: str) -> Heading:
    if len(cell) > LONGEST_HEADING:
        return Heading()
    text, unit = split_unit(cell.strip('" ').replace("#", " no"))
    without_symbol = re.sub(r"[\s_]+[ts]+_?i\s*$", "", text)  # "Task time t_i"
    if known := _COLUMN.get(key(text)) or _COLUMN.get(key(without_symbol)):
        return known._replace(unit=unit)
    numbered = _COLUMN.get(key(text).rstrip("0123456789"), Heading())  # "Predecessor 2"
    if numbered.kind in ("predecessors", "skills"):
        return numbered
    if len(text) > 3 and unit_named(text):  # "Segundos", but not a worker called Min
        return Heading(unit=unit_named(text), hint="time")
    plain = _without_accents(text)
    return Heading(unit=unit, hint=next((kind for stem, kind in _STEMS if stem in plain), ""))


def says_total(cell: str) -> bool:
    return bool(_TOTAL.fullmatch(key(split_unit(cell)[0])))


def mentions_total(cell: str) -> bool:
    """Among other words, as in "Total assembly time", which could also name a task."""
    return bool(_WITH_TOTAL.search(cell))
