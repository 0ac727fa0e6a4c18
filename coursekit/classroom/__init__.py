"""Graded homework: assign it, collect it, grade it and hand the grades back to the LMS."""
