// A connection to PostgreSQL, made as psql makes it. Every failure throws DatabaseError.
#pragma once

#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "loader/base/options.h"

struct pg_conn;

namespace loader {

class DatabaseError : public std::runtime_error {
 public:
  explicit DatabaseError(const std::string& message, std::string sqlstate = "")
      : std::runtime_error(message), sqlstate_(std::move(sqlstate)) {}

  [[nodiscard]] const std::string& sqlstate() const { return sqlstate_; }

 private:
  std::string sqlstate_;
};

// A row or a statement's parameters, as text. NULL is empty.
using Values = std::vector<std::string>;

class Connection {
 public:
  explicit Connection(const Options& options);

  // Runs one statement. Its rows are streamed, so they may be many.
  void run(const std::string& sql, const Values& parameters = {},
           const std::function<void(const Values&)>& visit = nullptr);

  // The first value of the last row; empty if there is none.
  std::string value(const std::string& sql, const Values& parameters = {});

  [[nodiscard]] std::string identifier(const std::string& name) const;

  // Between run("COPY ... FROM stdin") and the next statement.
  void send(std::string_view bytes);
  void end_copy();

 private:
  void read_results(const std::function<void(const Values&)>& visit);
  [[noreturn]] void fail() const;

  std::unique_ptr<pg_conn, void (*)(pg_conn*)> connection_;
};

}  // namespace loader
