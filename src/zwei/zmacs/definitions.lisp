;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; M-. : finding the source of a definition.

(defvar *other-definitions* nil "The places that the last M-. found, and has not yet shown.")

(defun source-files (name)
  "The pathnames of the files that NAME is defined in, latest first."
  (remove-duplicates
    (loop for (nil . files) in (si:get-all-source-file-names name)
          append (mapcar #'(lambda (file)
                             (newest (if (stringp file) (fs:parse-pathname file) (send file :source-pathname))))
                         files))
    :from-end t))

(defun namesakes (name)
  "NAME itself if its source is known; otherwise the symbols of that name in other packages whose source is."
  (if (or (consp name) (si:get-all-source-file-names name))
      (list name)
    (remove-duplicates (loop for each in (list-all-packages)
                             for symbol = (intern-soft (get-pname name) each)
                             when (and symbol (si:get-all-source-file-names symbol)) collect symbol))))

(defun find-primitive (buffer name)
  "The declaration in a TypeScript file that gives NAME to Lisp."
  (loop for bp = (first-bp buffer) then end
        for (end start) = (multiple-value-list (search-text bp (string-append (get-pname name) #/")))
        while end
        when (memq (bp-char-before start) '(#/" #/:))
          do (let ((call (backward-over '(#\space #\return #/() (search-text start #/" t))))
               (unless (looking-at (forward-char call -3 t) "sym")
                 (return (back-to-indentation call))))))

(defun name-parts (name)
  "The runs of whole words in the name of a symbol, longest first."
  (let ((words (split-string (get-pname name) '(#/-))))
    (loop for size from (length words) above 0
          nconc (loop for tail on words
                      when (≥ (length tail) size) collect (format nil "~{~A~^-~}" (firstn size tail))))))

(defun find-definer (buffer name)
  "The form that is likeliest to have defined NAME along with other things, as DEFSTRUCT and DEFFLAVOR do."
  (let ((parts (name-parts (if (consp name) (second name) name)))
        (*word-syntax-table* (atom-word-table)))
    (or (loop for part in parts
              thereis (loop for section in (sections-named buffer part)
                            unless (member (section-operator section) '("DEFUN" "DEFCOM" "DEFVAR" "DEFMACRO"))
                              return (section-start section)))
        (loop for part in parts
              thereis (loop for bp = (first-bp buffer) then end
                            for end = (search-text bp part nil nil :delimited)
                            while end
                            unless (lisp-context end) return (or (defun-around end) (beg-line end)))))))

(defun places-in-file (pathname name)
  (let ((buffer (and (or (find-buffer-for pathname) (probef pathname)) (file-buffer pathname))))
    (when (and buffer (send buffer :get 'no-sections) (ask-y-or-n "Sectionize ~A?" (send buffer :name)))
      (send buffer :remprop 'no-sections))
    (cond ((or (null buffer) (send buffer :get 'no-sections)) nil)
          ((mode-on-p 'typescript-mode buffer)
           (list (or (and (symbolp name) (find-primitive buffer name)) (first-bp buffer))))
          ((mapcar #'(lambda (section) (section-start section)) (sections-named buffer (prin1-to-string name))))
          (t (list (or (with-interval (buffer) (find-definer buffer name)) (first-bp buffer)))))))

(defun definition-places (name)
  "Bps at the definitions of NAME: in the files that are recorded for it, or else in any buffer.
Those of a keyword are the methods for that operation."
  (let ((recorded (loop for each in (if (keywordp name) (si:operation-method-specs name) (namesakes name))
                        append (loop for file in (source-files each) append (places-in-file file each))))
        (unrecorded (loop for buffer in (buffer-history)
                          append (mapcar #'(lambda (section) (section-start section))
                                         (sections-named buffer (prin1-to-string name))))))
    (remove-duplicates (if (si:get-all-source-file-names name)
                           (append recorded unrecorded)
                         (append unrecorded recorded))
                       :test #'bp-= :from-end t)))

(defun show-next-definition ()
  (show-definition-at (or (pop *other-definitions*) (barf "There are no more definitions.")))
  (when *other-definitions*
    (typein-line "There ~:[is another definition~;are more definitions~]; C-U M-. shows the next."
                 (rest *other-definitions*)))
  dis-text)

(defun edit-definition (name)
  "Shows the source of the function, flavor, method, variable or whatever else is called NAME."
  (unless (or (symbolp name) (consp name))
    (barf "~S is not the name of a definition." name))
  (setq *other-definitions* (or (definition-places name) (barf "The source of ~S is not known." name)))
  (show-next-definition))

(defcom com-edit-definition "Shows the source of a function, flavor, method or variable: the system's own, or yours.
With an argument, shows the next definition of the same name." ()
  (if *numeric-arg-p*
      (show-next-definition)
    (edit-definition (read-function-name "Edit definition:"))))

(defcom com-edit-zmacs-command "Shows the source of the command that the next keys run." ()
  (edit-definition (read-command-by-keys "Type the keys whose command to edit:")))

(defun offer-definitions (title names edit-p)
  (offer-possibilities title (mapcar #'(lambda (name) (list (prin1-to-string name) 'edit-definition name)) names)
                       edit-p))

(defun edit-functions (&rest functions)
  "Selects ZMACS and shows the source of the first of FUNCTIONS. C-Sh-P goes to each of the others."
  (call-in-zmacs 'offer-definitions "Functions to edit" (copylist functions) t))

(setq eh:*edit-function-hook* 'ed)

(set-comtab *zmacs-comtab*
            '("M-." com-edit-definition
              "C-M-." com-edit-zmacs-command))
