layout(location = 0) in uint liveSlot;

layout(location = 0) flat out uint slot;

void main() {
    slot = liveSlot;
}
