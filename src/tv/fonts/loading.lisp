;;; -*- Mode: Lisp; Package: TV; Base: 10 -*-
;;; Fonts from files.

(defvar *font-directories* '("SYS:FONTS;" :home)
  "Where to look for a font that is named but not loaded. :HOME stands for the user's home directory.")

(defun load-font (file &optional name)
  "Reads a font from an AST or BDF file, and makes it the value of NAME in the package FONTS. Returns the font.
NAME is by default the name of the file."
  (with-open-file (stream file)
    (let* ((truename (send stream :truename))
           (symbol (intern (string-upcase (string (or name (send truename :name)))) "FONTS"))
           (text (with-output-to-string (copy)
                   (stream-copy-until-eof stream copy))))
      (set symbol (%parse-font text symbol (send truename :string-for-printing))))))

(defun find-font-file (name)
  "The AST or BDF file called NAME in *FONT-DIRECTORIES*, or NIL."
  (loop for directory in *font-directories*
        for defaults = (if (eq directory :home) (fs:user-homedir) (fs:parse-pathname directory))
        thereis (loop for type in '("AST" "BDF")
                      thereis (condition-case ()
                                  (probe-file (send defaults :new-pathname :name (string-upcase (string name))
                                                    :type type :version :newest))
                                (error nil)))))
