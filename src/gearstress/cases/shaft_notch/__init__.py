"""One shoulder or groove on a round shaft."""
