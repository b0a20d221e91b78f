// PostgreSQL's headers, for C++. Include this after all others: it redefines printf and more.
#pragma once

// The library is built with hidden symbols, and before version 16 PostgreSQL does not mark its own.
#define PGDLLEXPORT __attribute__((visibility("default")))

extern "C" {
#include <postgres.h>
// postgres.h must come first.
#include <fmgr.h>
#include <miscadmin.h>
#include <utils/memutils.h>
#if PG_VERSION_NUM >= 160000
#include <varatt.h>
#endif
}
