// Compiled only to push earlier documents out of the cache.
