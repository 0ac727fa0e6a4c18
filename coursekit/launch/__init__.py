"""What `coursekit start` does: keep the learner's copy of the course, and open it. Nothing here is public."""
