#include "scene/import.hpp"
