#include "loader/formats/xml.h"

#include <expat.h>
#include <malloc.h>

#include <cstring>
#include <exception>
#include <utility>

#include "loader/formats/formats.h"
#include "loader/text/words.h"

namespace loader {
namespace {

// Expat keeps a whole tag or comment, and every name that it has seen. One cap bounds them all.
std::size_t parser_bytes = 0;

void* resize(void* block, std::size_t size) {
  const std::size_t others = parser_bytes - malloc_usable_size(block);
  void* resized = others + size > kMaxMarkupBytes ? nullptr : std::realloc(block, size + 1);
  if (resized != nullptr) parser_bytes = others + malloc_usable_size(resized);
  return resized;
}

void release(void* block) {
  parser_bytes -= malloc_usable_size(block);
  std::free(block);
}

constexpr XML_Memory_Handling_Suite kCappedMemory{
    [](std::size_t size) { return resize(nullptr, size); }, resize, release};

class Parser {
 public:
  explicit Parser(TrackFile& file)
      : file_(file), expat_(XML_ParserCreate_MM("UTF-8", &kCappedMemory, nullptr), XML_ParserFree) {
    if (!expat_) throw std::bad_alloc();
    XML_SetUserData(expat_.get(), this);
    XML_SetElementHandler(expat_.get(), guarded<&Parser::open>, guarded<&Parser::close>);
    XML_SetCharacterDataHandler(expat_.get(), guarded<&Parser::append>);
    XML_SetEntityDeclHandler(expat_.get(),
                             [](void* self, auto...) { guarded<&Parser::refuse_entity>(self); });
  }

  void parse(Reader& text) {
    while (is_space(text.peek())) lines_skipped_ += text.get() == '\n' ? 1 : 0;
    for (bool last = false; !last;) {
      const std::string_view chunk = text.ahead();
      last = chunk.empty();
      if (XML_Parse(expat_.get(), chunk.data(), static_cast<int>(chunk.size()), last) == 0)
        fail(chunk);
      text.skip(chunk.size());
      offset_ += chunk.size();
    }
  }

 private:
  // An exception must not pass through the library.
  template <auto kHandler, class... Arguments>
  static void guarded(void* self, Arguments... arguments) {
    Parser& parser = *static_cast<Parser*>(self);
    if (parser.error_) return;
    try {
      (parser.*kHandler)(arguments...);
    } catch (...) {
      parser.error_ = std::current_exception();
      XML_StopParser(parser.expat_.get(), XML_FALSE);
    }
  }

  void open(const char* name, const char** attributes) {
    if (path_.names.size() == kMaxNesting) throw Unreadable("it nests more than 100 elements");
    const char* colon = std::strchr(name, ':');
    path_.names.emplace_back(colon != nullptr ? colon + 1 : name);
    if (!format_) choose_format(lower_case(path_[0]));
    if (format_->open(path_, attributes)) {
      text_depth_ = path_.names.size();
      text_.clear();
    }
  }

  void choose_format(const std::string& root) {
    if (root == "gpx") format_ = make_gpx(file_);
    if (root == "trainingcenterdatabase") format_ = make_tcx(file_);
    if (is_one_of(root, "kml document folder placemark")) format_ = make_kml(file_);
    if (!format_) throw Unreadable("it is XML, but not GPX, TCX or KML");
  }

  void close(const char*) {
    format_->close(path_, text_);
    if (text_depth_ == path_.names.size()) text_depth_ = 0;
    path_.names.pop_back();
  }

  void append(const char* characters, int count) {
    if (text_depth_ == 0) return;
    if (text_.size() + count > kMaxTextBytes) throw Unreadable("a text is longer than 128 MB");
    text_.append(characters, count);
  }

  void refuse_entity() { throw Unreadable("it declares an XML entity, which is not allowed"); }

  [[noreturn]] void fail(std::string_view chunk) {
    if (error_) std::rethrow_exception(error_);
    const XML_Error code = XML_GetErrorCode(expat_.get());
    if (code == XML_ERROR_NO_MEMORY) throw Unreadable("its XML tags take more than 16 MB at once");
    const std::string line =
        "line " + std::to_string(XML_GetCurrentLineNumber(expat_.get()) + lines_skipped_);
    const std::size_t at = XML_GetCurrentByteIndex(expat_.get()) - offset_;
    const std::string_view rest = at < chunk.size() ? chunk.substr(at) : "";
    if (chunk.empty() || (!rest.empty() && trimmed(rest).empty() && !path_.names.empty()))
      throw truncated("the XML breaks off in " + line);
    if (!rest.empty() && utf8_length(rest.substr(0, 4)) == 0) throw not_utf8();
    throw Unreadable(line + " is not valid XML: " + XML_ErrorString(code));
  }

  TrackFile& file_;
  std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> expat_;
  std::unique_ptr<XmlFormat> format_;
  XmlPath path_;
  std::string text_;
  std::size_t text_depth_ = 0;  // of the element whose text is wanted
  std::size_t offset_ = 0;
  std::size_t lines_skipped_ = 0;
  std::exception_ptr error_;
};

}  // namespace

void XmlFormat::end_track() {
  track_.system.srid = kWgs84;
  track_.dated = clock_.dated();
  file_.add(std::exchange(track_, {}));
}

void read_xml(Reader& text, TrackFile& file) { Parser(file).parse(text); }

}  // namespace loader
