import ts from 'typescript'

/** Compiles strictly, without Node's types, and gives the errors as `file:line: message`. */
export function typeErrors(files, overrides = {}) {
  const program = ts.createProgram(files, {
    strict: true,
    noEmit: true,
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.Node16,
    types: [],
    skipDefaultLibCheck: true,
    ...overrides,
  })
  return ts.getPreEmitDiagnostics(program).map(({ file, start, messageText }) => {
    const place = file ? `${file.fileName}:${file.getLineAndCharacterOfPosition(start).line + 1}: ` : ''
    return place + ts.flattenDiagnosticMessageText(messageText, '\n')
  })
}
