"""From a file to a line, in stages. No stage imports a later one.

words     headings, durations, ids                what a heading, a time or a list says
bytes     text                                    which encoding
grid      delimited, aligned, xlsx, other_grids   rows of text cells, as in `grid`
table     table                                   the header, and the rows below it
columns   contents, arc_columns, columns          which column is what
rows      task_rows                               which rows are tasks
line      task_table, pairs, learning_table, skill_table, skill_matrix, settings and
          benchmark_formats fill a `draft`; `assemble` and `workforce` call them, each on the
          sheet that `choosing` picks

`read` runs them in this order.
"""
