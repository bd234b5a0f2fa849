// One part's card: its forecast in words, its chart, its sensors and its service history.
import {get, path, remove} from './api.js';
import {chart} from './chart.js';
import {el, redraw} from './dom.js';
import {askInspection, askReplacement} from './service.js';
import {SENSORS, ageUnknown, ago, badge, hours, known, number, range, whole} from './words.js';

const EXPLAINED = {
  worn: 'It has reached its limit.',
  learning: 'The readings do not yet show a trend towards the limit. That does not mean the part is sound.',
  no_data: 'Nothing has been measured on this part yet.',
};

function summary(part) {
  const {state, remaining} = part;
  const {age, level, limit, baseline, parameter, simulated, accelerating_since: onset, unobserved_hours: blind} = part.forecast ?? {};
  const counted = state !== 'worn' && known(remaining.p10);
  const facts = [
    ageUnknown(part.forecast) ? 'Age unknown.' : known(age) && `In use for ${whole(age)} h.`,
    known(level) && known(limit) && `${parameter ?? 'Level'} ${number(level, 3)}, limit ${number(limit)}.`,
    known(baseline) && `Its own baseline is ${number(baseline, 3)}.`,
  ];
  return [
    el('div.bar.apart', el('h2', part.part), part.retired ? el('span.badge.no_data', 'No longer watched') : badge(state)),
    el('p.headline', range(state, remaining), counted && ' left'),
    el('p.soft', !counted && EXPLAINED[state], counted && known(remaining.p50) && `Even odds of lasting ${hours(remaining.p50)} h.`,
      ' ', facts.filter(Boolean).join(' ')),
    part.warnings.map(warning => el('p.warning', warning.text)),
    known(onset) && el('p.warn', `Wear has been speeding up${known(age) ? ` since ${whole(onset)} h` : ''}.`),
    blind >= 10 && el('p.warn', `No reading for ${whole(blind)} working hours.`),
    simulated && el('small', 'The model comes from simulated wear, not from real parts.'),
    part.sensors.filter(sensor => sensor.health !== 'ok').map(sensor =>
      el('p.warn', `The sensor ${sensor.signal} ${SENSORS[sensor.health] ?? 'has a problem'}. Check it.`)),
  ];
}

function service({action, age, hours: worked, failed, column, value, note}) {
  const when = known(age) ? ` ${action === 'replace' ? 'after' : 'at'} ${whole(age)} h`
    : `${known(worked) ? ` at ${whole(worked)} h on the machine` : ''} (age unknown)`;
  const what = action === 'replace'
    ? `Replaced${when}${failed ? ', because it failed' : ''}`
    : `Inspected${when}: ${column === 'value' ? '' : column} ${value}`;
  return note ? `${what}. “${note}”` : what;
}

function command({id, type, fields, state, error, created}, view, mayWrite) {
  const what = type === 'model' ? `Model ${fields.model}` : fields.action === 'replace' ? 'Replacement' : 'Inspection';
  const withdraw = () => remove(path`commands/${id}`).finally(view.update);
  return state === 'refused'
    ? el('li.error', `${what} refused by the machine: ${error}`, el('small', ago(created)))
    : el('li.warn', `${what} is waiting for the machine.`, mayWrite && el('button.link', {onclick: withdraw}, 'Withdraw'));
}

export function partCard(view, machine, name) {
  const route = path`machines/${machine}/parts/${name}`;
  const top = el('div');
  const bottom = el('div');
  const plot = chart();
  let plotted;

  function history(part, commands, mayWrite) {
    const open = commands.filter(({state}, i) => state === 'waiting' || (state === 'refused' && i === 0));
    return [
      part.sensors.every(sensor => sensor.health === 'ok') && el('small', 'No sensor problem reported.'),
      open.length + part.service.length > 0 && [el('h3', 'Service'), el('ul',
        open.map(each => command(each, view, mayWrite)),
        part.service.map(record => el('li', service(record), el('small', 'received ', ago(record.received)))))],
      !part.retired && el('div.bar.actions',
        el('button', {disabled: !mayWrite, onclick: () => askReplacement(view, route, name, ageUnknown(part.forecast))}, 'Record replacement'),
        el('button', {disabled: !mayWrite, onclick: () => askInspection(view, route, name, plot.column())}, 'Record inspection')),
    ];
  }

  const node = el('section.card.part', top, plot.node, bottom);
  node.dataset.part = name;
  return {
    node,
    close: plot.close,
    show(part, commands, mayWrite, missing) {
      redraw(top, part, () => summary(part));
      redraw(bottom, [part.service, part.sensors, part.retired, ageUnknown(part.forecast), commands, mayWrite], () => history(part, commands, mayWrite));
      const newest = `${part.forecast?.epoch}:${part.forecast?.seq}:${part.service.length}:${missing}`;
      if (newest !== plotted) {
        plotted = newest;
        get(`${route}/life`).then(life => plot.show(life, part), () => { plotted = null; });
      }
    },
  };
}
