layout(location = 0) flat in vec4 terms[7];

layout(location = 0) out vec4 sums[7];

void main() {
    sums = terms;
}
