#include "output/pdf.hpp"

#include "base/error.hpp"

#ifdef TAMISS_CAIRO
#include <cairo-pdf.h>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include <memory>
#include <new>

#include "base/utf8.hpp"
#include "output/layers.hpp"

namespace tamiss {
namespace {

/// One page, on which lengths are in millimetres from the top-left corner.
class PdfPage {
public:
    PdfPage(glm::vec2 size, std::string_view title)
        : surface_(cairo_pdf_surface_create_for_stream(append, &bytes_, size.x * kPointsPerMillimetre,
                                                       size.y * kPointsPerMillimetre),
                   cairo_surface_destroy),
          context_(cairo_create(surface_.get()), cairo_destroy) {
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_TITLE,
                                       printableUtf8(title).c_str());
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATOR, "tamiss");
        // Without a date, the same command gives the same bytes.
        cairo_pdf_surface_set_metadata(surface_.get(), CAIRO_PDF_METADATA_CREATE_DATE, "");
        cairo_scale(context(), kPointsPerMillimetre, kPointsPerMillimetre);
    }
    PdfPage(const PdfPage&) = delete;
    PdfPage& operator=(const PdfPage&) = delete;

    cairo_t* context() const { return context_.get(); }

    void setColor(uint32_t color, float opacity = 1) const {
        const auto channel = [&](int shift) { return (color >> shift & 255) / 255.0; };
        cairo_set_source_rgba(context(), channel(16), channel(8), channel(0), opacity);
    }

    void addPath(const Polyline& line, float tolerance) const {
        const std::vector<glm::vec2> chain = fitBeziers(line, tolerance);
        if (chain.empty()) return;
        cairo_move_to(context(), chain[0].x, chain[0].y);
        for (size_t i = 1; i < chain.size(); i += 3)
            cairo_curve_to(context(), chain[i].x, chain[i].y, chain[i + 1].x, chain[i + 1].y, chain[i + 2].x,
                           chain[i + 2].y);
    }

    /// With a unit for each of its pixels.
    void addImage(const Image& image) const {
        const std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> pixels(
            cairo_image_surface_create(CAIRO_FORMAT_ARGB32, image.size.x, image.size.y),
            cairo_surface_destroy);
        if (cairo_surface_status(pixels.get()) != CAIRO_STATUS_SUCCESS) throw std::bad_alloc();
        // Rows of 32-bit pixels have no padding. Cairo wants the alpha multiplied in.
        std::ranges::transform(
            image.pixels, reinterpret_cast<uint32_t*>(cairo_image_surface_get_data(pixels.get())),
            [](const glm::u8vec4& pixel) {
                const glm::uvec3 rgb = (glm::uvec3(pixel) * uint32_t{pixel.a} + 127U) / 255U;
                return uint32_t{pixel.a} << 24 | rgb.r << 16 | rgb.g << 8 | rgb.b;
            });
        cairo_surface_mark_dirty(pixels.get());
        cairo_set_source_surface(context(), pixels.get(), 0, 0);
        cairo_paint(context());
    }

    std::string finish() && {
        cairo_show_page(context());
        cairo_surface_finish(surface_.get());
        for (const cairo_status_t status : {cairo_status(context()), cairo_surface_status(surface_.get())}) {
            if (status != CAIRO_STATUS_SUCCESS)
                throw Error("cannot encode a PDF: {}", cairo_status_to_string(status));
        }
        return std::move(bytes_);
    }

private:
    static constexpr double kPointsPerMillimetre = 72.0 / kMillimetresPerInch;

    /// An exception must not cross Cairo.
    static cairo_status_t append(void* bytes, const unsigned char* more, unsigned int count) {
        try {
            static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(more), count);
            return CAIRO_STATUS_SUCCESS;
        } catch (const std::bad_alloc&) {
            return CAIRO_STATUS_NO_MEMORY;
        }
    }

    std::string bytes_;
    std::unique_ptr<cairo_surface_t, void (*)(cairo_surface_t*)> surface_;
    std::unique_ptr<cairo_t, void (*)(cairo_t*)> context_;
};

}  // namespace

void checkPdfSupport(std::string_view /*file*/) {}

std::string encodeArtPdf(const Drawing& drawing, const ArtOptions& options, const Page& page) {
    PdfPage pdf(page.size, options.title);
    if (options.paper) {
        pdf.setColor(*options.paper);
        cairo_paint(pdf.context());
    }
    const glm::vec2 corner = page.cornerOf(drawing.size);
    const float pixelSize = page.pixelSize(drawing.size);
    cairo_translate(pdf.context(), corner.x, corner.y);
    cairo_scale(pdf.context(), pixelSize, pixelSize);
    if (!options.wash.pixels.empty()) pdf.addImage(options.wash);
    for (const StrokeLayer& layer : layersOf(drawing)) {
        for (const DrawnStroke* stroke : layer.strokes) {
            for (const ArtShape& shape : shapesOf(*stroke, drawing.size)) {
                pdf.setColor(stroke->color, shape.opacity);
                pdf.addPath(shape.edge, options.tolerance);
                cairo_fill(pdf.context());
            }
        }
    }
    return std::move(pdf).finish();
}

std::string encodePlotterPdf(const Plot& plot, std::string_view title) {
    PdfPage pdf(plot.page, title);
    cairo_set_line_width(pdf.context(), plot.penWidth);
    cairo_set_line_cap(pdf.context(), CAIRO_LINE_CAP_ROUND);
    cairo_set_line_join(pdf.context(), CAIRO_LINE_JOIN_ROUND);
    for (const PlotLayer& layer : plot.layers) {
        for (const PlotLine& line : layer.lines) {
            pdf.setColor(plot.pens[line.pen]);
            pdf.addPath(line.points, plot.tolerance());
            cairo_stroke(pdf.context());
        }
    }
    return std::move(pdf).finish();
}

}  // namespace tamiss

#else

namespace tamiss {
namespace {

constexpr std::string_view kNoCairo =
    "PDF is written through Cairo, which this build lacks; install it and build again, or write .svg";

}  // namespace

void checkPdfSupport(std::string_view file) {
    throw Error("{}: {}", file, kNoCairo);
}

std::string encodeArtPdf(const Drawing& /*drawing*/, const ArtOptions& /*options*/, const Page& /*page*/) {
    throw Error("{}", kNoCairo);
}

std::string encodePlotterPdf(const Plot& /*plot*/, std::string_view /*title*/) {
    throw Error("{}", kNoCairo);
}

}  // namespace tamiss

#endif
