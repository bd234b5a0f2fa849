// The forms that record a replacement or an inspection.
import {post} from './api.js';
import {ask, el, field} from './dom.js';

const LATE = 'It counts from the moment the machine receives it. If the machine will work on with no network, '
  + 'record it on the machine instead.';

function form(view, route, title, fields, read) {
  const note = el('input', {name: 'note', maxLength: 200});
  ask(title, [fields, field('Note (optional)', note), el('small', LATE)], 'Record', async () => {
    await post(`${route}/service`, {...read(), note: note.value});
    view.update();
  });
}

export function askReplacement(view, route, part) {
  const failed = el('input', {type: 'checkbox', name: 'failed'});
  const fields = [el('p', 'The forecast starts anew. The old part’s history is kept.'), el('label.check', failed, 'The old part had failed')];
  form(view, route, `Replace ${part}`, fields, () => ({action: 'replace', failed: failed.checked}));
}

export function askInspection(view, route, part, usualColumn) {
  const value = el('input', {type: 'number', step: 'any', name: 'value', required: true});
  const column = el('input', {name: 'column', value: usualColumn, required: true, maxLength: 64});
  const fields = [field('Measured value, in the unit of the limit', value), field('Its name in the model', column)];
  form(view, route, `Inspect ${part}`, fields, () => ({action: 'measure', column: column.value, value: value.valueAsNumber}));
}
