// Any bytes as the text or binary form of a hierarchy: an error, or a value that survives being
// written and read again. The input functions call PostGIS, so they run in a scratch server, whose
// socket folder FRECHET_FUZZ_SOCKET names. FRECHET_FUZZ_FORM is "text" or "binary".
#include <libpq-fe.h>

#include <array>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

namespace {

// The server is not instrumented, so each new kind of answer stands in for new coverage.
__attribute__((section("__libfuzzer_extra_counters"))) std::array<std::uint8_t, 1 << 12>
    answers_seen;

void note(std::string_view answer) {
  std::size_t hash = 0;
  for (const char letter : answer.substr(0, 40)) {
    if (letter == '"') break;
    if (letter > 'F') hash = hash * 31 + static_cast<std::size_t>(letter);
  }
  answers_seen[hash % answers_seen.size()] = 1;
}

std::string setting(const char* name) {
  const char* value = std::getenv(name);
  if (value == nullptr || *value == '\0') {
    std::fprintf(stderr, "%s is not set; run scripts/fuzz\n", name);
    std::exit(2);
  }
  return value;
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const int binary = setting("FRECHET_FUZZ_FORM") == "binary" ? 1 : 0;
  static PGconn* const server =
      PQsetdbLogin(setting("FRECHET_FUZZ_SOCKET").c_str(), "5432",
                   "-c client_min_messages=error -c frechet.max_memory=4MB", "", "postgres",
                   "postgres", nullptr);
  const std::string input(data, data + size);
  const char* value = input.c_str();
  const auto length = static_cast<int>(size);
  const std::unique_ptr<PGresult, decltype(&PQclear)> result(
      PQexecParams(
          server,
          "SELECT h::text = h::text::frechet_hierarchy::text AND (h <~> h = 0) IS NOT FALSE,"
          " lower(GeometryType(h::geometry)) FROM (VALUES ($1::frechet_hierarchy)) given (h)",
          1, nullptr, &value, &length, &binary, 0),
      PQclear);
  const bool answered = PQresultStatus(result.get()) == PGRES_TUPLES_OK;
  const char* sqlstate = PQresultErrorField(result.get(), PG_DIAG_SQLSTATE);
  if (PQstatus(server) != CONNECTION_OK ||
      (answered ? *PQgetvalue(result.get(), 0, 0) != 't'
                : sqlstate == nullptr || std::string_view(sqlstate) == "XX001")) {
    std::fprintf(stderr, "wrong answer or lost server: %s\n", PQerrorMessage(server));
    std::abort();
  }
  note(answered ? PQgetvalue(result.get(), 0, 1) : PQresultErrorMessage(result.get()));
  return 0;
}
