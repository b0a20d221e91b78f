// What nearly every test includes, and so is compiled once for all of them.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <functional>
#include <map>
#include <memory_resource>
#include <optional>
#include <random>
#include <span>
