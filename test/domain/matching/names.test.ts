import { entry, find } from './support.ts';

const person = (searched: string, listed: string, threshold?: number) =>
  find(entry('Individual', listed), { type: 'Individual', fullName: searched }, threshold);
const company = (searched: string, listed: string, threshold?: number) =>
  find(entry('Organisation', listed), { type: 'Company', legalEntityName: searched }, threshold);

describe('a person', () => {
  test.each([
    ['order', 'Quillfeather Odalric', 'QUILLFEATHER, Odalric'],
    ['an initial', 'O. Quillfeather', 'Odalric Quillfeather'],
    ['initials written together', 'JP Quillfeather', 'Jean-Pierre Quillfeather'],
    ['a title and a suffix', 'Dr. Odalric Quillfeather Jr.', 'Odalric Quillfeather'],
    ['particles', 'Odalric Brackenmoor', 'Odalric van der Brackenmoor'],
    ['a patronymic', 'Ivan Zvezdolyotov', 'ZVEZDOLYOTOV, Ivan Petrovich'],
    ['a second surname', 'Luis Valdequeso', 'VALDEQUESO MORENO, Luis Alberto'],
    ['a longer name', 'Karim Odalric Zarbouli Tamrakesh', 'ZARBOULI, Karim Odalric'],
    ['a family name alone', 'Quillfeather', 'QUILLFEATHER, Odalric'],
    ['a short form', 'Bill Quillfeather', 'William Quillfeather'],
    ['accents', 'Łucja Żółwińska', 'Lucja Zolwinska'],
    ['French and English spelling', 'Youssef Chamboukhi', 'Yusuf Shambukhi'],
    ['German and English spelling', 'Sergej Schtschukolow', 'Sergey Shchukolov'],
    ['Korean romanisations', 'Gim Byeong-seop', 'KIM, Pyong Sop'],
    ['a compound', 'Abdurrahman Zarbouli', "'Abd al-Rahman al-Zarbouli"],
    ['a compound with its article', 'Noureddine Zarbouli', 'Nur al-Din Zarbouli'],
    ['joined words', 'OdalricQuillfeather', 'QUILLFEATHER, Odalric'],
    ['a split word', 'Odalric Quill Feather', 'Odalric Quillfeather'],
    ['a typo', 'Odalric Quillfaether', 'Odalric Quillfeather'],
    ['digits for letters', '0dalric Qu1llfeather', 'Odalric Quillfeather'],
    ['look-alike and invisible letters', 'Оdаlriс Quill\u200bfеаthеr', 'Odalric Quillfeather'],
    ['Cyrillic', 'Юрий Звездолётов', 'Yuri Zvezdolyotov'],
    ['Greek', 'Ευάγγελος Μπουρλοτάκης', 'Evangelos Bourlotakis'],
    ['Arabic', 'عبد العزيز الزربولي', 'Abdul Aziz al-Zarbouli'],
    ['Arabic on the list', 'Habibullah Zarbouli', 'حبيب الله زربولي'],
    ['Hebrew', 'משה גרבולסקי', 'Moshe Garbulski'],
    ['Chinese', '欧阳梦龙', 'OUYANG, Menglong'],
    ['Korean', '남궁별솔', 'Namgung Byol Sol'],
    ['kana', 'キョウコ・ツキノワ', 'Kyoko Tsukinowa'],
    ['Devanagari', 'विक्रम तरबोलकर', 'Vikram Tarbolkar'],
  ])('is found across %s', (_, searched, listed) => {
    expect(person(searched, listed)).toBeDefined();
  });

  test.each([
    ['another given name', 'Wendeline Quillfeather', 'Odalric Quillfeather'],
    ['another initial', 'W. Quillfeather', 'Odalric Quillfeather'],
    ['another middle name', 'John Peter Smith', 'John Henry Smith'],
    ['a close but common name', 'Mario Quillfeather', 'Maria Quillfeather'],
    ['another syllable', 'Kim Pyong Sop', 'Kim Pyong Sik'],
    ['one more syllable', 'Tang Meng Long', 'Tang Long'],
    ['given names without the family name', 'Luis Alberto', 'VALDEQUESO, Luis Alberto'],
  ])('is not found by %s', (_, searched, listed) => {
    expect(person(searched, listed)).toBeUndefined();
  });

  test.each(['Muhammad', 'Muhammad Quillfeather', 'Dr. al', 'M. Z.'])(
    'is never found by "%s"',
    (searched) => {
      expect(person(searched, 'Dr. Muhammad al-Zarbouli', 1)).toBeUndefined();
    },
  );
});

describe('an organisation', () => {
  test.each([
    ['Brackenmoor Salt Ltd', 'BRACKENMOOR SALT LIMITED'],
    ['Brackenmoor Salt GmbH', 'Brackenmoor Salt, S.A. de C.V.'],
    ['Zvezdolyot LLC', 'Общество с ограниченной ответственностью «Звездолёт»'],
    ['Zvezdolyot', 'OBSHESTVO S OGRANICHENNOI OTVETSTVENNOSTIU ZVEZDOLYOT'],
    ['梦龙贸易有限公司', 'Menglong Trading Co., Ltd.'],
    ['Q.Z.V. Inc.', 'QZV S.A.'],
    ["Brackenmoor Int'l Mfg", 'The Brackenmoor International Manufacturing Company'],
    ['Brackenmoor Fund II', 'Brackenmoor Fund 2'],
    ['21st Brackenmoor Brigade', 'Twenty-First Brackenmoor Brigade'],
    ['Brackenmoor Salt Works (BSW)', 'Brackenmoor Salt Works'],
    ['Tidy Mills d/b/a Brackenmoor Salt', 'Brackenmoor Salt'],
    ['Brackenmoor', 'Brackenmoor Shipping Ltd'],
    ['Zorvx', 'Zorvex'],
    ['Brackenmoor Salt Limitde', 'Brackenmoor Salt Limited'],
  ])('"%s" finds "%s"', (searched, listed) => {
    expect(company(searched, listed)).toBeDefined();
  });

  test.each([
    ['Brackenmoor Fund 2', 'Brackenmoor Fund 3'],
    ['Brackenmoor Quillfeather Zarbouli Fund II', 'Brackenmoor Quillfeather Zarbouli Fund III'],
    ['Brackenmoor Foods', 'Brackenmoor Shipping'],
    ['QZV Trading', 'QZW Trading'],
    ['Salt Bank of Iran', 'Salt Bank of Iraq'],
    ['Tidewick Global Trading Ltd', 'Brackenmoor Global Trading Ltd'],
  ])('"%s" does not find "%s"', (searched, listed) => {
    expect(company(searched, listed)).toBeUndefined();
  });

  test.each(['Limited Liability Company', 'Trading', 'Trading Limited Liability Company', 'The'])(
    'is never found by "%s"',
    (searched) => {
      expect(company(searched, 'The Brackenmoor Trading Limited Liability Company', 1)).toBeUndefined();
    },
  );

  test('a rare word weighs more than a common one', () => {
    const score = (word: string) => company(`${word} Bank`, `${word} Bank Group`)?.score ?? 0;
    expect(score('Brackenmoor')).toBeGreaterThan(score('Golden'));
  });
});

test('the explanation says how each word matched, and what the facts did', () => {
  const listed = entry('Individual', 'QUILLFEATHER, Yusuf Odalric', { gender: 'Male' });
  const found = find(listed, { fullName: 'Youssef Quillfeather', gender: 'Female' });
  expect(found?.explanation).toEqual([
    `"Youssef Quillfeather" scores ${(found?.score ?? 0) + 6} against "QUILLFEATHER, Yusuf Odalric".`,
    'Both names have "quillfeather".',
    '"youssef" and "yusuf" are forms of the same word.',
    'Only the listed name has "odalric".',
    'The gender differs: takes 6.',
  ]);
});
