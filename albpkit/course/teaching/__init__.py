"""What a teacher needs: a handout for each student, and assignments for nbgrader."""
