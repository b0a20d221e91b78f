-- Builds the index on spread_:size, in a backend that has done nothing but load the code.
REINDEX INDEX index_100;
INSERT INTO builds SELECT :size, (times(1, 'REINDEX INDEX index_' || :size))[1];
