// Enumerations of table_export.inc.
