#include "dagboot/learners/learners.hpp"
