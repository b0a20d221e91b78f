#include "loader/database/connection.h"

#include <libpq-fe.h>
#include <unistd.h>

#include <optional>

#include "loader/text/words.h"

namespace loader {
namespace {

PGconn* connect(const Options& options, const char* password) {
  const char* const keys[] = {
      "host", "port", "user", "password", "fallback_application_name", "dbname", "client_encoding",
      nullptr};
  const char* const values[] = {options.host.c_str(),
                                options.port.c_str(),
                                options.user.c_str(),
                                password,
                                "tracks2pgsql",
                                options.database.c_str(),
                                "UTF8",
                                nullptr};
  return PQconnectdbParams(keys, values, 1);
}

DatabaseError error_of(const PGresult* result) {
  const char* sqlstate = PQresultErrorField(result, PG_DIAG_SQLSTATE);
  if (sqlstate == nullptr) return DatabaseError(std::string(trimmed(PQresultErrorMessage(result))));
  std::string message;
  for (const char part : {PG_DIAG_MESSAGE_PRIMARY, PG_DIAG_MESSAGE_DETAIL, PG_DIAG_MESSAGE_HINT}) {
    if (const char* text = PQresultErrorField(result, part))
      message.append(message.empty() ? "" : "\n").append(text);
  }
  return DatabaseError(message, sqlstate);
}

}  // namespace

Connection::Connection(const Options& options) : connection_(connect(options, ""), PQfinish) {
  if (PQconnectionNeedsPassword(connection_.get()) != 0 && !options.no_password) {
    const std::string prompt = std::string("Password for user ") + PQuser(connection_.get()) + ": ";
    connection_.reset(connect(options, getpass(prompt.c_str())));
  }
  if (PQstatus(connection_.get()) != CONNECTION_OK) fail();
}

void Connection::fail() const {
  throw DatabaseError(std::string(trimmed(PQerrorMessage(connection_.get()))));
}

void Connection::run(const std::string& sql, const Values& parameters,
                     const std::function<void(const Values&)>& visit) {
  std::vector<const char*> texts;
  texts.reserve(parameters.size());
  for (const std::string& parameter : parameters) texts.push_back(parameter.c_str());
  if (PQsendQueryParams(connection_.get(), sql.c_str(), static_cast<int>(texts.size()), nullptr,
                        texts.data(), nullptr, nullptr, 0) == 0)
    fail();
  PQsetSingleRowMode(connection_.get());
  read_results(visit);
}

void Connection::read_results(const std::function<void(const Values&)>& visit) {
  std::optional<DatabaseError> error;
  while (PGresult* next = PQgetResult(connection_.get())) {
    const std::unique_ptr<PGresult, void (*)(PGresult*)> result(next, PQclear);
    const ExecStatusType status = PQresultStatus(next);
    if (status == PGRES_COPY_IN) return;
    if (status == PGRES_FATAL_ERROR && !error) error = error_of(next);
    if (status != PGRES_SINGLE_TUPLE || !visit) continue;
    Values row(PQnfields(next));
    for (std::size_t k = 0; k < row.size(); ++k) row[k] = PQgetvalue(next, 0, static_cast<int>(k));
    visit(row);
  }
  if (error) throw DatabaseError(*error);
}

std::string Connection::value(const std::string& sql, const Values& parameters) {
  std::string found;
  run(sql, parameters, [&](const Values& row) { found = row[0]; });
  return found;
}

std::string Connection::identifier(const std::string& name) const {
  const std::unique_ptr<char, void (*)(void*)> escaped(
      PQescapeIdentifier(connection_.get(), name.c_str(), name.size()), PQfreemem);
  if (!escaped) fail();
  return escaped.get();
}

void Connection::send(std::string_view bytes) {
  if (PQputCopyData(connection_.get(), bytes.data(), static_cast<int>(bytes.size())) != 1) fail();
}

void Connection::end_copy() {
  if (PQputCopyEnd(connection_.get(), nullptr) != 1) fail();
  read_results(nullptr);
}

}  // namespace loader
