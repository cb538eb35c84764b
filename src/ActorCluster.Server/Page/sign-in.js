// Asking for the token.

import { TOKEN } from './api.js';
import { byId, say, show, update } from './dom.js';

// Servers and proxies drop a request whose header is much longer, without a word of why.
const LONGEST_TOKEN = 4096;

function whyNotToken(token) {
  if (token === '') return 'Enter the token.';
  if (token.length > LONGEST_TOKEN) return 'That is too long to be the token.';
  return /^[ -~]+$/.test(token) ? null : 'That is not the token, which has only printable ASCII characters.';
}

// Resolves once a token that can be sent has been entered.
export function signIn(reason) {
  sessionStorage.removeItem(TOKEN);
  say('notice', reason);
  update(byId('health'), []);
  show('cluster', false);
  show('sign-out', false);
  show('sign-in', true);
  byId('token').focus();
  return new Promise((resolve) => {
    byId('sign-in').onsubmit = (event) => {
      event.preventDefault();
      const token = byId('token').value.trim();
      byId('token').value = '';
      say('notice', whyNotToken(token));
      if (whyNotToken(token)) return;
      sessionStorage.setItem(TOKEN, token);
      show('sign-out', true);
      show('sign-in', false, 'top');
      resolve();
    };
  });
}

byId('sign-out').addEventListener('click', () => {
  sessionStorage.removeItem(TOKEN);
  location.reload();
});
