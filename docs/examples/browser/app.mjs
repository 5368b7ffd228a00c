import { fromEnvJson, fromValues, load } from 'rcascade/load'

const config = load('demoshop', {
  defaults: { api: { url: '', retries: 0 }, ui: { theme: 'light', fontSize: 14 } },
  sources: [fromValues({ ui: { theme: 'sepia' } }), fromEnvJson('DEMOSHOP_JSON')],
})

globalThis.outcome = config.values
