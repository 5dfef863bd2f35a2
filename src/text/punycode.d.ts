declare module 'punycode.js' {
  const punycode: { encode(label: string): string };
  export default punycode;
}
