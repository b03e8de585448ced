// The texture techniques.
