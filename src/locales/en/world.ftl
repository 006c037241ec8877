world-first-doggy = the first
