# %% [markdown]
# # 8. Your own line
#
# **My line lives in a spreadsheet. How many stations does it need, and how do I get a plan that I
# can hand out?**
#
# You will read in a line, check what was understood, size it for a demand, learn how sure the
# answer is, and save a report. *About 60 minutes, after notebook 1.*

# %%
from pathlib import Path

import pandas as pd

import albpkit as ak
from albpkit.course import check, checked

# %% [markdown]
# ## What the kit needs
#
# | table | columns | |
# |---|---|---|
# | tasks | `task`, `time`, `predecessors`; optionally `name`, `learning_time` | always |
# | workers | `worker`, `skills`; or a matrix of marks | for the learning objective |
#
# Usual headings such as "Duration (s)" or 作业时间 are understood, and so are title rows and
# totals. The quickest start is the template: the lamp line as a workbook, to type over. This cell
# puts it in the folder `my-results`, beside the notebook.

# %%
folder = Path("my-results")
folder.mkdir(exist_ok=True)
template = folder / "template.xlsx"
if not template.exists():  # never replace one that you have filled in
    ak.write_line(ak.load("small").replace(name="my line"), template)
ak.read_line(template)

# %% [markdown]
# ## Or paste it
#
# Here is a model-written stool line, as untidy as such sheets are: a title, semicolons, decimal
# commas, a range, and a total. Today it runs with four stations.

# %%
tasks = """Stool assembly, revision C
No.;Work element;Duration (min);Immediate predecessors;Training time (h)
10;Sand the seat;0,8;-;0,5
20;Drill the seat;0,55;10;1
30;Turn the legs;1,2;-;4
40;Cut the rungs;0,4;-;1
50;Glue the frame;0,95;30, 40;2
60;Fit the seat;0,6;20, 50;1,5
70;Level the legs;0,35;60;1
80;Oil the wood;0:45;60;0,5
90;Pack;0,5;70-80;0,25
Total;;6,1;;
"""
workers = """Operator;10;20;30;40;50;60;70;80;90
W1;x;x;;x;;;;;
W2;;;x;x;;;;;
W3;;;;;x;x;;;
W4;x;;;;;;x;x;x
W5;;;;;;;;;x
"""
line = ak.read_text(tasks, stations=4, workers=workers).replace(name="stool")
line

# %% [markdown]
# **Always look at what was understood.** Here `0:45` became 0.75 minutes, and `70-80` became two
# tasks. A missing arrow, which the kit's messages call an *arc*, is easier to see in the graph than
# in a table.

# %%
ak.tables.tasks(line)

# %%
ax = ak.plots.precedence(line)

# %% [markdown]
# **Exercise `no-predecessors`, think.** A factory sheet lists the tasks as they are done today,
# with no predecessor column. Which reading is sure to give a plan that can be built?
#
# - (a) Any task may come before any other.
# - (b) Each task follows the one above it.
# - (c) The kit guesses the arrows from the tasks' names.

# %%
# Give "a", "b" or "c".
### BEGIN SOLUTION
answer = "b"
### END SOLUTION

# %%
check("no-predecessors", answer)

# %% [markdown]
# ## When a sheet has faults
#
# Where the reader cannot be sure, it stops, and lists every fault that it can see, with its place.
# (Now and then one fault hides another, which shows once the first is mended.)
#
# **Exercise `mend-the-table`, in code.** Four tasks follow one another, from Cut to Pack, but this
# table has three faults. Run the cell and its check, to hear from the reader. Then mend the table
# where it stands, and run both again.

# %%
### BEGIN SOLUTION
# starter: table = """task,time,predecessors
# starter: Cut,5,
# starter: Sand,four,Cut
# starter: Paint,6,Snad Pack
# starter: Pack,2,Paint
# starter: """
table = """task,time,predecessors
Cut,5,
Sand,4,Cut
Paint,6,Sand
Pack,2,Paint
"""
### END SOLUTION

# %%
check("mend-the-table", table)

# %% [markdown] solution
# **Worked.** A time was spelled out, an id was mistyped, and Paint waited for Pack, which waits for
# Paint.

# %% [markdown]
# ## How many stations?
#
# Demand for stools has fallen to 200 a shift. A shift is 8 hours, with 30 minutes of breaks. Are
# four stations still needed? First we need the **takt**: the working time that there is for each
# unit.
#
# **Exercise `takt-for`, in code.** Mind the units: the takt must be in those of the task times.


# %%
def takt_for(demand, shift_hours, break_minutes):
    """The takt, in minutes."""
    ### BEGIN SOLUTION
    return (60 * shift_hours - break_minutes) / demand
    ### END SOLUTION


# %%
takt_for = checked("takt-for", takt_for)

# %% [markdown]
# Given a takt, `solve` finds the fewest stations that meet it, and then the **front** on that many:
# the plans that cannot get better in one objective without getting worse in another. `certainty`
# says what is proved.

# %%
takt = takt_for(200, 8, 30)
result = ak.solve(line, takt=takt)
print("takt", takt)
print(result.certainty)
ak.tables.plans(result.front)

# %% [markdown]
# We take the plan with less learning, as both keep to the takt.

# %%
plan = min(result.front, key=lambda plan: plan.learning_time)
ax = ak.plots.yamazumi(plan)
ak.tables.training(plan)

# %% [markdown]
# **Exercise `headroom`, on paper.** Demand may recover. How many whole stools can this plan make in
# the same shift, once the line is full?

# %%
### BEGIN SOLUTION
answer = 204
### END SOLUTION

# %%
check("headroom", answer)

# %% [markdown] solution
# **Worked.** A stool leaves the line every 2.2 minutes, and 450 / 2.2 = 204.5.

# %% [markdown]
# That is little to spare. To ask whether some stations are enough, give both `takt` and `stations`.
# At 220 a shift, three are not, and the kit says what would do:

# %%
try:
    ak.solve(line, takt=round(takt_for(220, 8, 30), 2), stations=3)
except ak.InputError as error:
    print(error)

# %% [markdown]
# Here is the *fastest* plan for each count, whatever its learning time. More stations give a
# shorter cycle, but never one below the longest task, or below an even share of the work:
#
# $$CT \ge \max\left(\max_i t_i,\ \frac{\sum_i t_i}{n}\right)$$
#
# The kit's bound can be higher. Here every load is a multiple of 0.05 minutes, so it rounds up to
# that.

# %%
ak.compare_station_counts(line, counts=[2, 3, 4, 5])

# %% [markdown]
# ## What if?
#
# A new jig could take 0.1 minutes off one task. On three stations, which task should get it? A line
# never changes, but `line.replace(times=...)` makes a copy with other times.
#
# **Exercise `what-if`, in code.** `times` must hold every task, not only the one that changes.
# `dict(line.times)` gives a dictionary of them all, which you may change.


# %%
def quicker(line, task, saving):
    """A copy of the line in which this task takes `saving` less."""
    ### BEGIN SOLUTION
    times = dict(line.times)
    times[task] = round(times[task] - saving, 6)  # or 0.55 - 0.1 would be 0.45000000000000007
    return line.replace(times=times)
    ### END SOLUTION


# %%
quicker = checked("what-if", quicker)

# %% [markdown]
# Will it be the longest task? Predict, then run. (A small `work` keeps each search short.)

# %%
for task in line.tasks:
    fastest = ak.solve(quicker(line, task, 0.1), stations=3, work=100_000).front[0]
    print(f"{line.names[task]:15} cycle time {fastest.cycle_time:.2f}")

# %% [markdown]
# Not the longest, but any task of the fullest station, which sets the pace.
#
# ## How sure is the answer?
#
# Would a classroom rule have done as well? Here are the stations that each needs, at the new takt
# and at two tighter ones.

# %%
rules = {
    "largest candidate": ak.rules.largest_candidate,
    "most followers": ak.rules.most_followers,
    "positional weight": ak.rules.ranked_positional_weight,
    "Kilbridge-Wester": ak.rules.kilbridge_wester,
}
counts = {}
for minutes in (takt, 1.6, 1.35):
    found = ak.solve(line, takt=minutes, work=100_000)
    column = {name: len(rule(line, minutes).plan.layout) for name, rule in rules.items()}
    column["ak.solve"] = found.line.stations
    column["proved: no fewer than"] = found.lower_bounds["stations"]
    counts[f"takt {minutes}"] = column
pd.DataFrame(counts)

# %% [markdown]
# A rule may hit the optimum, but cannot tell you when it has. Where the last two rows agree, the
# count is proved.
#
# **Exercise `gap`, think.** For a large line, `certainty` says "31 stations; no plan can beat 30".
# What do you know?
#
# - (a) There is a plan with 30 stations, which a longer search would find.
# - (b) 31 is the optimum, because the search has tried 30 and failed.
# - (c) The optimum is 30 or 31, and nobody has shown which.

# %%
# Give "a", "b" or "c".
### BEGIN SOLUTION
answer = "c"
### END SOLUTION

# %%
check("gap", answer)

# %% [markdown]
# `certainty` speaks of the stations and the cycle time. The rest of the front is the best that the
# search found. On a small line, `method="exact"` proves all of it, as in
# [notebook 7](07-how-good-is-the-answer.ipynb):

# %%
proved = ak.solve(line, method="exact", takt=takt)
print("proved:", proved.proved)
proved.front

# %% [markdown]
# ## Save
#
# The extension sets the format: `.html` is a report to print, `.xlsx` and `.csv` hold the front,
# the station sheets and the training list, and `.json` is the whole result, which opens again
# without solving.

# %%
for name in ("stool.html", "stool.xlsx", "stool.json"):
    ak.save(result, folder / name, plan)
ak.read_result(folder / "stool.json").chosen

# %% [markdown]
# ## Now yours
#
# Take the tabs in turn. Under **Read**, upload a workbook or CSV file, or paste cells from a
# spreadsheet, and give the stations, the takt or the demand. **Check** the graph and the tables.
# Then **Solve**, pick a plan from the list, and save it. The file appears beside this notebook. The
# weights and the *knee* can help you pick: [notebook 6](06-pareto-trade-offs.ipynb) explains them.

# %%
ak.widgets.OwnLine(line)

# %% [markdown]
# [Notebook 9](09-beyond-the-straight-line.ipynb) goes beyond the straight line with one product.
