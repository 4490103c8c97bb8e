// Joins a letter and the accent after it into one character, as Unicode's form NFC does, for the
// Latin, Greek and Cyrillic alphabets, kana and Hangul.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

#include "geodismantle/io/text/encoding.hpp"

namespace geodismantle::detail {

struct accent {
  std::uint32_t mark;
  std::u16string_view letters;  ///< In pairs: without the mark, and with it.
};

// The canonical compositions of the Unicode Character Database.
inline constexpr std::array<accent, 27> accents{{
    {0x300, u"AÀEÈIÌOÒUÙaàeèiìoòuùÜǛüǜNǸnǹЕЀИЍеѐиѝĒḔēḕŌṐōṑWẀwẁÂẦâầĂẰăằÊỀêềÔỒôồƠỜơờƯỪưừYỲyỳ"},
    {0x301,
     u"AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźÜǗüǘGǴgǵÅǺåǻÆǼæǽØǾøǿΑΆΕΈΗΉΙΊΟΌΥΎΩΏϊΐ"
     u"αάεέηήιίϋΰοόυύωώϒϓГЃКЌгѓкќÇḈçḉĒḖēḗÏḮïḯKḰkḱMḾmḿÕṌõṍŌṒōṓPṔpṕŨṸũṹWẂwẃÂẤâấĂẮăắÊẾêếÔỐôốƠỚ"
     u"ơớƯỨưứ"},
    {0x302, u"AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷZẐzẑẠẬạậẸỆẹệỌỘọộ"},
    {0x303, u"AÃNÑOÕaãnñoõIĨiĩUŨuũVṼvṽÂẪâẫĂẴăẵEẼeẽÊỄêễÔỖôỗƠỠơỡƯỮưữYỸyỹ"},
    {0x304, u"AĀaāEĒeēIĪiīOŌoōUŪuūÜǕüǖÄǞäǟȦǠȧǡÆǢæǣǪǬǫǭÖȪöȫÕȬõȭȮȰȯȱYȲyȳИӢиӣУӮуӯGḠgḡḶḸḷḹṚṜṛṝ"},
    {0x306, u"AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуўЖӁжӂАӐаӑЕӖеӗȨḜȩḝẠẶạặ"},
    {0x307,
     u"CĊcċEĖeėGĠgġIİZŻzżAȦaȧOȮoȯBḂbḃDḊdḋFḞfḟHḢhḣMṀmṁNṄnṅPṖpṗRṘrṙSṠsṡŚṤśṥŠṦšṧṢṨṣṩTṪtṫWẆwẇXẊ"
     u"xẋYẎyẏſẛ"},
    {0x308,
     u"AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸΙΪΥΫιϊυϋϒϔЕЁІЇеёіїАӒаӓӘӚәӛЖӜжӝЗӞзӟИӤиӥОӦоӧӨӪөӫЭӬэӭУӰуӱЧӴчӵЫӸ"
     u"ыӹHḦhḧÕṎõṏŪṺūṻWẄwẅXẌxẍtẗ"},
    {0x309, u"AẢaảÂẨâẩĂẲăẳEẺeẻÊỂêểIỈiỉOỎoỏÔỔôổƠỞơởUỦuủƯỬưửYỶyỷ"},
    {0x30A, u"AÅaåUŮuůwẘyẙ"},
    {0x30B, u"OŐoőUŰuűУӲуӳ"},
    {0x30C, u"CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzžAǍaǎIǏiǐOǑoǒUǓuǔÜǙüǚGǦgǧKǨkǩƷǮʒǯjǰHȞhȟ"},
    {0x30F, u"AȀaȁEȄeȅIȈiȉOȌoȍRȐrȑUȔuȕѴѶѵѷ"},
    {0x311, u"AȂaȃEȆeȇIȊiȋOȎoȏRȒrȓUȖuȗ"},
    {0x31B, u"OƠoơUƯuư"},
    {0x323,
     u"BḄbḅDḌdḍHḤhḥKḲkḳLḶlḷMṂmṃNṆnṇRṚrṛSṢsṣTṬtṭVṾvṿWẈwẉZẒzẓAẠaạEẸeẹIỊiịOỌoọƠỢơợUỤuụƯỰưựYỴyỵ"},
    {0x324, u"UṲuṳ"},
    {0x325, u"AḀaḁ"},
    {0x326, u"SȘsșTȚtț"},
    {0x327, u"CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţEȨeȩDḐdḑHḨhḩ"},
    {0x328, u"AĄaąEĘeęIĮiįUŲuųOǪoǫ"},
    {0x32D, u"DḒdḓEḘeḙLḼlḽNṊnṋTṰtṱUṶuṷ"},
    {0x32E, u"HḪhḫ"},
    {0x330, u"EḚeḛIḬiḭUṴuṵ"},
    {0x331, u"BḆbḇDḎdḏKḴkḵLḺlḻNṈnṉRṞrṟTṮtṯZẔzẕhẖ"},
    {0x3099,
     u"かがきぎくぐけげこごさざしじすずせぜそぞただちぢつづてでとどはばひびふぶへべほぼうゔゝゞ"
     u"カガキギクグケゲコゴサザシジスズセゼソゾタダチヂツヅテデトドハバヒビフブヘベホボウヴワヷ"
     u"ヰヸヱヹヲヺヽヾ"},
    {0x309A, u"はぱひぴふぷへぺほぽハパヒピフプヘペホポ"},
}};

/// The one character for `letter` followed by `mark`, or 0.
inline std::uint32_t composed(std::uint32_t letter, std::uint32_t mark) {
  // A Hangul syllable is computed from one of 19 initials, 21 vowels and 27 optional finals.
  constexpr std::uint32_t syllables = 0xAC00;
  if (letter - 0x1100 < 19 && mark - 0x1161 < 21) {
    return syllables + ((letter - 0x1100) * 21 + mark - 0x1161) * 28;
  }
  if (letter - syllables < 19 * 21 * 28 && (letter - syllables) % 28 == 0 && mark - 0x11A8 < 27) {
    return letter + mark - 0x11A7;
  }
  for (const accent& entry : accents) {
    for (std::size_t i = 0; entry.mark == mark && i < entry.letters.size(); i += 2) {
      if (entry.letters[i] == letter) return entry.letters[i + 1];
    }
  }
  return 0;
}

/// `text` is valid UTF-8.
inline std::string with_accents_joined(std::string_view text) {
  std::string result;
  std::uint32_t letter = 0;
  while (!text.empty()) {
    const std::uint32_t next = take_character(text);
    const std::uint32_t joined = next < accents.front().mark ? 0 : composed(letter, next);
    if (joined == 0 && letter != 0) append_utf8(result, letter);
    letter = joined == 0 ? next : joined;
  }
  append_utf8(result, letter);
  return result;
}

}  // namespace geodismantle::detail
