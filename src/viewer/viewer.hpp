// The window.
#pragma once
