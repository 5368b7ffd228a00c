import { MASK, type SecretRules } from '../core/secrets/mask'

const NAME =
  /passw|passphrase|token|secret|credential|authorization|(private|api|access|signing|encryption).?key|(pass|pwd|_auth)$/i

/** A page holds what the build has vetted by Node's rules, so a few that err towards hiding will do. */
export const pageSecretRules: SecretRules = {
  isSecret: (path, value) => typeof value !== 'boolean' && path.some((key) => NAME.test(key)),
  maskInText: (text) =>
    text.replace(
      /(:\/\/[^\s/:]*:).*(?=@)|((?:password|token|secret|api_?key)(?:=|": ?))[^&;]+/gi,
      `$1$2${MASK}`,
    ),
  maskKey: String,
}
