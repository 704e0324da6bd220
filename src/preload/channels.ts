export const REQUEST_CHANNEL = 'meshwright:request';
export const EVENT_CHANNEL = 'meshwright:event';
