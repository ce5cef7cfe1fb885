// Longer names that hold another one, as account titles and payment records do. Each has the type that such a
// client would have. The rules were developed with the first set. The second was only used to report figures.
const company = (text) => ({ text, type: 'Company' });
const person = (text) => ({ text, type: 'Individual' });

export const wrappers = {
  development: {
    organisations: [
      company('#, Hamburg Branch'),
      company('Representative Office of # in Vietnam'),
      company('Quayside Nominees Ltd FBO #'),
      company('Bluefield Freight Ltd (formerly #)'),
      company('# Employee Pension Scheme'),
      company('# Sucursal Madrid'),
    ],
    people: [
      company('The # Family Trust'),
      company('Quayside Nominees Ltd FBO #'),
      person('# and Ingrid Solvang'),
      person('Peter Brandt -AKA- #'),
      person('Estate of #'),
      company('# Consulting'),
    ],
  },
  'held out': {
    organisations: [
      company('# Zweigniederlassung Wien'),
      company('Succursale de # à Casablanca'),
      company('Филиал # в г. Алматы'),
      company('Harrow Custody Services as agent for #'),
      company('# - in liquidation'),
      company('Joint venture between Tarnwick Civil Works and #'),
      company('Escrow account re # project financing'),
      company('Lindqvist Treuhand GmbH c/o #'),
    ],
    people: [
      company('# Revocable Living Trust dated 2019'),
      company('Fideicomiso a favor de #'),
      company('Stiftung # Vaduz'),
      company('ИП #'),
      person('Helga Thornquist or # JTWROS'),
      person('Owen Pellacrest attorney for #'),
      person('Erbengemeinschaft nach #'),
      person('# ITF Nina Halloway'),
    ],
  },
};
