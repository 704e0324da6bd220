export default function buildKernel(): void {}
