### No advice in this file may lose work if it is obeyed to the letter. Keep words such as "a copy"
### and "a new file".

## A file that cannot be read

file-missing = there is no such file
file-saved-as-text-help = there is { $saved }: the editor added `.txt`, so rename it to { $wanted }
file-is-folder = this is a folder, not a file
file-is-folder-help = name one of the files in it
file-is-broken-link = this is a link to a file that is not there
# $reason comes from the operating system.
file-unreadable = cannot read this file: { $reason }
file-too-large = this file is larger than { $size } MiB

## A file that is not text

file-is-rich-text = this is a Rich Text (RTF) file, not plain text
file-is-rich-text-help = copy its text into a new plain-text file; in TextEdit, choose New, then Format, then Make Plain Text
file-is-document = this is a Word or Writer document, not plain text
file-is-pdf = this is a PDF file, not plain text
file-is-document-help = copy its text into a new file, in a plain-text editor
file-is-spreadsheet = this is an Excel or Calc spreadsheet, not plain text
file-is-spreadsheet-help = export a copy as CSV, under a new name
file-is-office = this is a Word or Excel document, not plain text
file-is-office-help = copy its text into a new plain-text file, or export a copy of a table as CSV, under a new name
file-is-zip = this is a zip archive, or a document that is stored as one (as Word's are), not plain text
file-is-zip-help = unpack an archive into a new folder, and name one of the files in it
file-is-archive = this is an archive or a compressed file, not plain text
file-is-archive-help = unpack a copy of it in a new folder, and name one of the files there
file-is-picture = this is a picture, not plain text
file-is-picture-help = polyc needs the file in which the text was typed
file-is-executable = this is a binary executable, not text
file-is-executable-help = polyc needs the source file of a program, not its machine code
file-is-binary = this is a binary file, not text
file-is-binary-help = check that this is the file that you meant

## A text that cannot be decoded

file-is-utf32 = this file is in UTF-32, which polyc does not read
file-is-utf32-help = open it in an editor, and save a copy as UTF-8, under a new name
file-is-damaged-utf16 = this file starts as UTF-16 text, but the rest is damaged or binary
file-is-damaged-utf16-help = open it in an editor, and copy what can be read into a new file
file-mixes-in-one-line = line { $line } of this file mixes UTF-8 with another encoding
file-mixes-in-two-lines = this file has UTF-8 on line { $utf8_line }, but line { $other_line } has a character in another encoding
file-mixes-help = open a copy in an editor, type again the characters that look wrong, and save the copy as UTF-8
