#include <array>
#include <optional>

#include "src/index/column_srid.h"
#include "src/server/postgis.h"

extern "C" {
#include <access/genam.h>
#include <access/table.h>
#include <access/tableam.h>
#include <catalog/index.h>
#include <executor/executor.h>
#include <nodes/nodeFuncs.h>
#include <nodes/pathnodes.h>
#include <utils/lsyscache.h>
#include <utils/snapmgr.h>
}

namespace frechet::pg {
namespace {

// PostGIS's strategy number for <#>, the distance between boxes.
constexpr int16 kBoxDistance = 14;

// The rows nearest to these are the outermost, and the one that degrees among metres would be.
constexpr std::array kLookouts{"POINT(1e9 0)", "POINT(-1e9 0)", "POINT(0 1e9)", "POINT(0 -1e9)",
                               "POINT(0 0)"};

// PostGIS keeps the SRID in these bits of the type modifier; 0 means any.
int32 declared_srid(Node* column) {
  int32 modifier = exprTypmod(column);
  getBaseTypeAndTypmod(exprType(column), &modifier);
  return modifier < 0 ? 0 : (modifier & 0x0FFFFF00) >> 8;
}

// The SRID that the rows nearest to the lookouts share.
int32 outermost_srid(Relation table, Relation index, int column, Oid box_distance, EState* state) {
  const Oid geometry = postgis_type(Spatial::kGeometry);
  const Oid srid_function = postgis_function("st_srid", {geometry});
  IndexInfo* definition = BuildIndexInfo(index);
  TupleTableSlot* row = table_slot_create(table, &state->es_tupleTable);
  GetPerTupleExprContext(state)->ecxt_scantuple = row;
#if PG_VERSION_NUM >= 180000
  IndexScanDesc scan = index_beginscan(table, index, GetActiveSnapshot(), nullptr, 0, 1);
#else
  IndexScanDesc scan = index_beginscan(table, index, GetActiveSnapshot(), 0, 1);
#endif
  std::optional<int32> shared;
  for (const char* lookout : kLookouts) {
    ScanKeyData order;
    ScanKeyEntryInitialize(&order, SK_ORDER_BY, static_cast<AttrNumber>(column + 1), kBoxDistance,
                           geometry, InvalidOid, get_opcode(box_distance),
                           parse_as(geometry, lookout));
    index_rescan(scan, nullptr, 0, &order, 1);
    if (!index_getnext_slot(scan, ForwardScanDirection, row)) break;
    std::array<Datum, INDEX_MAX_KEYS> values{};
    std::array<bool, INDEX_MAX_KEYS> nulls{};
    FormIndexDatum(definition, row, state, values.data(), nulls.data());
    if (nulls[column]) break;
    const int32 srid = DatumGetInt32(OidFunctionCall1(srid_function, values[column]));
    shared = srid == shared.value_or(srid) ? srid : kNoCommonSrid;
  }
  index_endscan(scan);
  ExecResetTupleTable(state->es_tupleTable, false);
  return shared.value_or(kNoCommonSrid);
}

}  // namespace

int32 column_srid(const SupportRequestIndexCondition* request, Node* column, bool geography) {
  if (const int32 declared = declared_srid(column); declared != 0) return declared;
  // Longitudes and latitudes of any datum are near each other, so the index hides no such row.
  if (geography || request->index->hypothetical) return kAnySrid;
  const Oid geometry = postgis_type(Spatial::kGeometry);
  const Oid box_distance = get_opfamily_member(request->opfamily, geometry, geometry, kBoxDistance);
  if (!OidIsValid(box_distance) || !ActiveSnapshotSet()) return kNoCommonSrid;

  // The planner holds the locks already.
  Relation index = index_open(request->index->indexoid, NoLock);
  Relation table = table_open(index->rd_index->indrelid, NoLock);
  EState* state = CreateExecutorState();
  MemoryContext caller = MemoryContextSwitchTo(state->es_query_cxt);
  const int32 srid = outermost_srid(table, index, request->indexcol, box_distance, state);
  MemoryContextSwitchTo(caller);
  FreeExecutorState(state);
  table_close(table, NoLock);
  index_close(index, NoLock);
  return srid;
}

}  // namespace frechet::pg
