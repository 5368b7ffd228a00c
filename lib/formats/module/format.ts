import { builtIn } from '../format'
import { loadModule } from './index'

export const js = builtIn((text, file) => loadModule(text, file), { withWarnings: loadModule, kind: 'code' })
