// Enumerations of table_textures.inc.
