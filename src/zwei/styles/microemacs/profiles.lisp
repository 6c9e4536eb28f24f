;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; MicroEMACS's keyboard macros, and its profiles: files that are read as if they were typed.

(defstylecom ue-start-macro ("C-X (") "Starts recording the keys typed." (km)
  (start-only-macro)
  (ue-inform "Start macro"))

(defstylecom ue-end-macro ("C-X )") "Stops recording keys." (km)
  (end-only-macro)
  (ue-inform "End macro"))

(defstylecom ue-execute-macro ("C-X E")
  "Runs the keys recorded, as often as the argument says. An error stops that." (km)
  (call-only-macro))

(defstylecom ue-name-macro () "Makes the keys recorded a command, of a name that you give." (km)
  (let* ((inputs (last-macro))
         (name (read-string "Macro name:"))
         (old (send *style* :command-named name)))
    (when (or (equal name "") (and old (not (get old 'macro-inputs))))
      (barf "A macro needs a name that no built-in command has"))
    (macro-command name inputs))
  dis-none)

;;; Writing profiles

(defconst profile-escapes
          '((#/n . #\line) (#/t . #\tab) (#/b . #\overstrike) (#/r . #\return) (#/f . #\c-l) (#/\ . #/\) (#/" . #/"))
  "What a backslash and each character stand for in a profile's string.")

(defun profile-text (keys)
  "KEYS as a profile spells them."
  (flet ((string-key-p (key) (or (printing-key-p key) (memq key '(#\return #\tab)))))
    (format nil "~{~A~^ ~}"
            (loop while keys
                  collect (if (string-key-p (first keys))
                              (format nil "/"~{~:[~;\~]~A~}/""
                                      (loop while (and keys (string-key-p (first keys)))
                                            for escape = (car (rassq (first keys) profile-escapes))
                                            nconc (list escape (string (or escape (first keys))))
                                            do (pop keys)))
                            (format nil "[~A]" (style-keys-string (if (and (eq (first keys) #\c-x) (rest keys))
                                                                      (list (pop keys) (pop keys))
                                                                    (list (pop keys))))))))))

(defstylecom ue-ins-macro () "Inserts the keys of a named macro, or else of the last one, as a profile spells them." ()
  (let ((name (read-string "Macro name:")))
    (insert-moving (point)
                   (profile-text (with-meta-keys
                                   (subset #'fixp (if (equal name "")
                                                      (last-macro)
                                                    (or (get (send *style* :command-named name) 'macro-inputs)
                                                        (barf "There is no macro ~A" name))))))))
  dis-text)

;;; Reading profiles

(defun profile-string-keys (stream)
  (flet ((next () (or (send stream :tyi) (barf "A string is not closed."))))
    (loop for character = (next)
          until (eq character #/")
          collect (if (eq character #/\)
                      (let ((escaped (next)))
                        (or (cdr (assq escaped profile-escapes)) (barf "\~C is not an escape." escaped)))
                    (if (eq character #\return) character (ascii-key (character-unicode character)))))))

(defun profile-named-keys (stream)
  "Reads the rest of a token like [C-X C-S]. Its last character may be a bracket too."
  (let ((name (with-output-to-string (name)
                (loop for character = (or (send stream :tyi) (barf "A key's name is not closed."))
                      until (and (eq character #/]) (neq (send stream :tyipeek) #/]))
                      do (send name :tyo character)))))
    (or (ignore-errors (send *style* :parse-keys (string-trim *blanks* name))) (barf "[~A] is not a key." name))))

(defun profile-word (stream first)
  (with-output-to-string (word)
    (send word :tyo first)
    (loop until (memq (send stream :tyipeek) `(nil #/" #/[ ,@*blanks*))
          do (send word :tyo (send stream :tyi)))))

(defun profile-word-keys (word text)
  "The keys for a number or a command's name. The profile's TEXT may give that name to a macro."
  (cond ((ignore-errors (parse-integer word)) (cons #\c-u (listarray word)))
        ((or (send *style* :command-named word) (search-text (first-bp text) (format nil "/"~A\r/"" word)))
         `(#\m-x ,@(listarray word) #\return))
        (t (barf "There is no command ~A." word))))

(defun profile-line-keys (line)
  (with-input-from-string (stream (line-string line))
    (loop for character = (send stream :tyi)
          while character
          append (selectq character
                   ((#\space #\tab) nil)
                   (#/" (profile-string-keys stream))
                   (#/[ (profile-named-keys stream))
                   (otherwise (profile-word-keys (profile-word stream character) (bp-interval line)))))))

(defvar *in-profile-p* nil "Whether a profile is being read.")

(defun run-profile (pathname)
  "Types the keys of a profile. One that is faulty types none. A command that fails does not stop it, but is told of."
  (when *in-profile-p*
    (barf "Profiles cannot be nested"))
  (let* ((text (file-interval pathname))
         (lines (loop for line = (first-bp text) then (beg-line line 1)
                      for number from 1
                      while line
                      collect (with-errors-located ((file-title pathname) number) (profile-line-keys line))))
         (*macro-input* (apply #'append lines))
         (*macro-depth* (1+ *macro-depth*))
         (*in-profile-p* t)
         (total (length *macro-input*))
         (complaint nil))
    (loop while *macro-input*
          for start = *macro-input*
          do (condition-case (problem) (read-and-execute-command)
               ((barf fs:file-error fs:pathname-error)
                (setq complaint
                      (or complaint (located-message (file-title pathname) (line-of-key (- total (length start)) lines)
                                                     (send problem :report-string)))))))
    (if complaint (barf "~A" complaint) dis-text)))

(defun line-of-key (index lines)
  "The number of the one of LINES, each a list of keys, that has the key at INDEX among them all."
  (loop for keys in lines
        for number from 1
        when (minusp (decf index (length keys))) return number))

(defstylecom ue-read-profile ("C-X F") "Reads a file of keys, strings, numbers and commands as if it were typed." ()
  (run-profile (read-plain-file-name "Read profile:")))

(defmethod (microemacs-style :start) ()
  (let ((extension (existing-file "PE.LISP" (fs:user-homedir)))
        (profile (if *ue-profile*
                     (fs:merge-typed-pathname *ue-profile* (file-defaults))
                   (or (existing-file "PE.PRO" (file-defaults)) (existing-file "PE.PRO" (fs:user-homedir))))))
    (when extension
      (load-extension extension))
    (when profile
      (run-profile profile))))
