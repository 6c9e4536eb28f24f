;;; -*- Mode: Lisp; Package: ZWEI; Base: 10 -*-
;;; The profile editor's boxes for filters, universes, mail files and keywords.
;;; The left button chooses which of them are kept, and the middle one associates them with filters.

(defun middle-button-p ()
  (eq *zmail-command-button* :middle))

(defun filter-items ()
  (alternative-items *filter-list*))

(defun universe-items ()
  (alternative-items *universe-list*))

(defun mail-file-items ()
  (string-items (remove-duplicates (append (mapcar #'car (buffer-menu-items))
                                           (mapcar #'cdr *filter-move-mail-file-alist*))
                                   :test #'equal :from-end t)))

(defun read-mail-file-name ()
  (send (read-mail-pathname "Mail file") :string-for-printing))

(defun choose-one-or-new (items new-function &optional none-p)
  "The value of one of ITEMS, or what NEW-FUNCTION makes; or with NONE-P perhaps NIL."
  (let ((choice (zmail-menu-choose `(,@items ,(menu-action "New" :new "Use one that is not in this menu.")
                                     ,@(and none-p (list (menu-action "None" nil "Associate it with none.")))))))
    (if (eq choice :new) (funcall new-function) choice)))

(defun associate-filter (variable filter value)
  "In the alist that VARIABLE holds, give FILTER the VALUE in place of any other. NIL gives it none."
  (let* ((alist (symeval variable))
         (old (assq filter alist)))
    (set variable (cond ((null value) (remq old alist))
                        (old (substitute (cons filter value) old alist))
                        (t (append alist (list (cons filter value))))))))

(defun choose-filters (chosen)
  (choose-several "Filters to associate" #'filter-items chosen "New Filter" #'define-filter-by-mouse))

(defun choose-filters-for (value variable)
  "Let the user choose which filters have VALUE in the alist that VARIABLE holds."
  (let* ((old (loop for (filter . each) in (symeval variable) when (equal each value) collect filter))
         (new (choose-filters old)))
    (dolist (filter (append old new))
      (associate-filter variable filter (and (memq filter new) value)))))

(defun choose-kept-definitions (variable new-label new-function)
  "Let the user choose which of the names that VARIABLE lists have their definitions kept in the init file."
  (let ((chosen (choose-several "Keep in the init file" #'(lambda () (alternative-items (symeval variable)))
                                *kept-definitions* new-label new-function)))
    (setq *kept-definitions*
          (append (subset-not #'(lambda (name) (memq name (symeval variable))) *kept-definitions*) chosen))))

(defun edit-filter-associations (filter)
  (selectq (choose-alternative '(:keywords :mail-files :universes)
                               '("Choose the keywords that K gives to what fits." "Choose where what fits is moved to."
                                 "Choose where the references of what fits are looked for."))
    (:keywords (associate-filter '*filter-keywords-alist* filter
                                 (choose-keywords (cdr (assq filter *filter-keywords-alist*)) "New Keyword")))
    (:mail-files (associate-filter '*filter-move-mail-file-alist* filter
                                   (choose-one-or-new (mail-file-items) #'read-mail-file-name t)))
    (:universes (associate-filter '*filter-reference-universe-alist* filter
                                  (choose-one-or-new (append (universe-items) (built-in-universe-items))
                                                     #'define-universe-by-mouse t)))))

(defun profile-filters ()
  (if (middle-button-p)
      (edit-filter-associations (choose-one-or-new (filter-items) #'define-filter-by-mouse))
    (choose-kept-definitions '*filter-list* "New Filter" #'define-filter-by-mouse))
  (update-profile-text))

(defun profile-universes ()
  (if (middle-button-p)
      (choose-filters-for (choose-one-or-new (universe-items) #'define-universe-by-mouse)
                          '*filter-reference-universe-alist*)
    (choose-kept-definitions '*universe-list* "New Universe" #'define-universe-by-mouse))
  (update-profile-text))

(defun choose-other-mail-files ()
  (let* ((listed (loop for name in *other-mail-file-names* collect (send (mail-pathname name) :string-for-printing)))
         (names (mapcar #'car (buffer-menu-items (file-zmail-buffers)))))
    (setq *other-mail-file-names*
          (choose-several "Keep in the init file" #'(lambda () (string-items names)) listed "New Mail File"
                          #'(lambda () (pushnew (read-mail-file-name) names :test #'equal))))))

(defun profile-mail-files ()
  (if (middle-button-p)
      (choose-filters-for (choose-one-or-new (mail-file-items) #'read-mail-file-name) '*filter-move-mail-file-alist*)
    (choose-other-mail-files))
  (update-profile-text))

;;; Keywords

(defun choose-filters-for-keyword (keyword)
  (let* ((old (loop for (filter . keywords) in *filter-keywords-alist* when (member keyword keywords) collect filter))
         (new (choose-filters old)))
    (dolist (filter (append old new))
      (let ((others (remove keyword (cdr (assq filter *filter-keywords-alist*)))))
        (associate-filter '*filter-keywords-alist* filter
                          (if (memq filter new) (append others (list keyword)) others))))))

(defvar *keyword-list-comtab*
        (set-comtab (make-comtab :parent *standard-comtab*) '("End" com-exit-control-r "Abort" com-abort-definition))
  "The keys for editing the lists of keywords.")

(defun parse-keyword-lists (text buffers)
  "An alist of those of BUFFERS whose names are lines of TEXT, each with the keywords on the lines under it."
  (loop with lists = ()
        for line in (split-string text '(#\return))
        as buffer = (find (string-right-trim ": " line) buffers :key #'(lambda (each) (send each :name))
                          :test #'string-equal)
        do (cond (buffer (push (list buffer) lists))
                 (lists (nconc (car lists) (split-at-commas line))))
        finally (return lists)))

(defun edit-keyword-lists ()
  (let* ((buffers (or (subset #'(lambda (buffer) (eq (send buffer :format) :babyl)) (file-zmail-buffers))
                      (barf "No Babyl file has been read in.")))
         (interval (make-interval (format nil "~:{~A:~%~{~A~^, ~}~%~}"
                                          (loop for buffer in buffers
                                                collect (list buffer (option-list buffer "Labels")))))))
    (unwind-protect
        (progn (send *window* :set-interval interval)
               (move-bp (point) (end-line (first-bp) 1))
               (when (recursive-edit :comtab *keyword-list-comtab*
                                     :mode-line-list '("ZMAIL Use commas.  End finishes; Abort cancels."))
                 (loop for (buffer . keywords) in (parse-keyword-lists (send interval :string) buffers)
                       unless (equal keywords (option-list buffer "Labels"))
                         do (send buffer :set-option "Labels" (format nil "~{~A~^, ~}" keywords)))))
      (send *window* :set-interval *profile-interval*))))

(defun profile-keywords ()
  (cond ((middle-button-p)
         (choose-filters-for-keyword (choose-one-or-new (string-items (known-keywords)) #'read-new-keyword))
         (update-profile-text))
        (t (edit-keyword-lists))))
