"""What edits have done: all that follows now and did not before, and the reverse."""
