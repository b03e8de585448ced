// Enumerations of table_export.inc.
enum class SvgMode { Art, Plotter };
enum class PageSize { A5, A4, A3, A2, A1, A0, Letter, Legal, Tabloid, Custom };
