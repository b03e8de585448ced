#include "import/cad_fixtures.hpp"

#include <fmt/format.h>

namespace tamiss::test {
namespace {

/// Records `first` to `first` + 5. The definition is at + 2, and the shape at + 4.
std::string stepProduct(int first, std::string_view name, std::string_view shape) {
    return fmt::format(R"(#{0}=PRODUCT('{6}','{6}','',(#2));
#{1}=PRODUCT_DEFINITION_FORMATION('','',#{0});
#{2}=PRODUCT_DEFINITION('design','',#{1},#3);
#{3}=PRODUCT_DEFINITION_SHAPE('','',#{2});
#{4}={7};
#{5}=SHAPE_DEFINITION_REPRESENTATION(#{3},#{4});
)",
                       first, first + 1, first + 2, first + 3, first + 4, first + 5, name, shape);
}

std::string stepUse(int first, int placement) {
    return fmt::format(R"(#{0}=NEXT_ASSEMBLY_USAGE_OCCURRENCE('{0}','','',#52,#22,$);
#{1}=PRODUCT_DEFINITION_SHAPE('','',#{0});
#{2}=ITEM_DEFINED_TRANSFORMATION('','',#13,#{5});
#{3}=(REPRESENTATION_RELATIONSHIP('','',#24,#54)REPRESENTATION_RELATIONSHIP_WITH_TRANSFORMATION(#{2})SHAPE_REPRESENTATION_RELATIONSHIP());
#{4}=CONTEXT_DEPENDENT_SHAPE_REPRESENTATION(#{3},#{1});
)",
                       first, first + 1, first + 2, first + 3, first + 4, placement);
}

std::string stepSphere() {
    return stepProduct(20, "Ball", "ADVANCED_BREP_SHAPE_REPRESENTATION('',(#13,#37),#6)") +
           R"(#30=SPHERICAL_SURFACE('',#13,2.);
#31=CARTESIAN_POINT('',(0.,0.,-2.));
#32=VERTEX_POINT('',#31);
#33=VERTEX_LOOP('',#32);
#34=FACE_BOUND('',#33,.T.);
#35=ADVANCED_FACE('',(#34),#30,.T.);
#36=CLOSED_SHELL('',(#35));
#37=MANIFOLD_SOLID_BREP('',#36);
#40=COLOUR_RGB('',1.,0.,0.);
#41=FILL_AREA_STYLE_COLOUR('',#40);
#42=FILL_AREA_STYLE('',(#41));
#43=SURFACE_STYLE_FILL_AREA(#42);
#44=SURFACE_SIDE_STYLE('',(#43));
#45=SURFACE_STYLE_USAGE(.BOTH.,#44);
#46=PRESENTATION_STYLE_ASSIGNMENT((#45));
#47=STYLED_ITEM('',(#46),#37);
#48=MECHANICAL_DESIGN_GEOMETRIC_PRESENTATION_REPRESENTATION('',(#47),#6);
)";
}

std::string stepElsewhere(std::string_view file) {
    return stepProduct(20, "Ball", "SHAPE_REPRESENTATION('',(#13),#6)") +
           fmt::format(R"(#30=DOCUMENT_TYPE('');
#31=DOCUMENT_FILE('{}','',$,#30,'',$);
#32=APPLIED_DOCUMENT_REFERENCE(#31,'',(#22));
)",
                       file);
}

std::string stepFile(std::string_view prefix, std::string_view records) {
    return fmt::format(R"(ISO-10303-21;
HEADER;
FILE_DESCRIPTION((''),'2;1');
FILE_NAME('','',(''),(''),'','A text editor','');
FILE_SCHEMA(('AUTOMOTIVE_DESIGN'));
ENDSEC;
DATA;
#1=APPLICATION_CONTEXT('');
#2=PRODUCT_CONTEXT('',#1,'mechanical');
#3=PRODUCT_DEFINITION_CONTEXT('part definition',#1,'design');
#4=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT({},.METRE.));
#5=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#6=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#4,#5))REPRESENTATION_CONTEXT('',''));
#10=CARTESIAN_POINT('',(0.,0.,0.));
#11=DIRECTION('',(0.,0.,1.));
#12=DIRECTION('',(1.,0.,0.));
#13=AXIS2_PLACEMENT_3D('',#10,#11,#12);
#14=CARTESIAN_POINT('',(10.,0.,0.));
#15=AXIS2_PLACEMENT_3D('',#14,#11,#12);
{}ENDSEC;
END-ISO-10303-21;
)",
                       prefix, records);
}

}  // namespace

std::string stepAssembly(std::string_view prefix, std::string_view ballFile) {
    return stepFile(prefix, (ballFile.empty() ? stepSphere() : stepElsewhere(ballFile)) +
                                stepProduct(50, "Dumbbell", "SHAPE_REPRESENTATION('',(#13,#15),#6)") +
                                stepUse(60, 13) + stepUse(70, 15));
}

std::string stepBall() {
    return stepFile(".MILLI.", stepSphere());
}

std::string igesSquare() {
    std::string text;
    const auto line = [&](char section, int number, std::string_view content) {
        text += fmt::format("{:<72}{}{:>7}\n", content, section, number);
    };
    line('S', 1, "A square");
    line('G', 1, "1H,,1H;,1Ha,1Ha,6HEditor,1H1,32,38,6,308,15,1Ha,1.,1,4HINCH,1,0.01,");
    line('G', 2, "15H20200101.000000,1.E-6,10.,1Ha,1Ha,11,0,15H20200101.000000;");
    line('D', 1, fmt::format("{:8}{:8}{:48}00000000", 128, 1, ""));
    line('D', 2, fmt::format("{:8}{:8}{:8}{:8}{:8}", 128, 0, 0, 2, 0));
    line('P', 1, fmt::format("{:64}{:8}", "128,1,1,1,1,0,0,1,0,0,0.,0.,1.,1.,0.,0.,1.,1.,1.,1.,1.,1.,", 1));
    line('P', 2, fmt::format("{:64}{:8}", "0.,0.,0.,3.,0.,0.,0.,2.,0.,3.,2.,0.,0.,1.,0.,1.;", 1));
    line('T', 1, "S      1G      2D      2P      2");
    return text;
}

}  // namespace tamiss::test
