// Enumerations of table_textures.inc.
enum class TamLighting { Pixel, Vertex };
