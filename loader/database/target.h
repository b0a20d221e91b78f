// The user's table, and the extension that it needs.
#pragma once

#include "loader/database/connection.h"

namespace loader {

class Target {
 public:
  // Within a transaction. Waits for other loads of the table, creates the extension if it is
  // missing, and throws if the table exists with another shape.
  Target(Connection& connection, const Options& options);

  // Quoted, and with its schema.
  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] bool existed() const { return existed_; }

  // That of the tracks in a planar table that exists.
  [[nodiscard]] std::optional<int> srid() const { return srid_; }

  void create(int srid);

  // Building them after the first load is faster than keeping them up during it.
  void create_indexes();

 private:
  void require_extension();
  void check_shape();
  void check_space();
  [[noreturn]] void refuse(const std::string& problem) const;

  Connection& connection_;
  const Options& options_;
  std::string name_;
  bool existed_ = false;
  std::optional<int> srid_;
};

}  // namespace loader
