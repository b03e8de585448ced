#include "viewer/viewer.hpp"
