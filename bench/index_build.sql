-- Builds the index on spread_:size twice, in a backend that has only loaded the code. The second
-- build of a small table reuses the memory of the first; a large one has given it back to the system.
REINDEX INDEX index_100;
SELECT (times(1, 'REINDEX INDEX index_' || :size))[1] AS first \gset
INSERT INTO builds SELECT :size, :first, (times(1, 'REINDEX INDEX index_' || :size))[1];
